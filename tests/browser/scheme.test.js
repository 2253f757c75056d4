// A provider's report, and a scheme over two rounds. All data are synthetic.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";
import {
  arrive,
  download,
  exported,
  harned,
  loadExample,
  paste,
  scenario,
  set,
  settled,
  table,
  unfold,
} from "./harness.js";

const PANEL = "Report and next round";
const NAMES = /Aveiro|Braga|Coimbra|Faro/i;

const results = (values) => ["Lab\tpH", ...Object.entries(values).map((pair) => pair.join("\t"))].join("\n");
const button = (page, name) => page.getByRole("button", { name, exact: true });
const state = async (page) => (await settled(page), page.locator(".issue summary .hint").innerText());
const report = async (page) =>
  (await settled(page), download(page, button(page, /^Download the (draft|final)/))).then(String);

async function sheets(page) {
  const files = unzipSync(await exported(page, "Participants' sheets"));
  return Object.values(files).map((bytes) => strFromU8(bytes));
}

async function makeFinal(page) {
  await settled(page);
  await button(page, "Make it final").click();
  await page.getByText("The report is final.").waitFor();
}

/** Each page's lines of text from the top, with the height of their letters. */
async function printed(page, html, format) {
  const printer = await page.context().newPage();
  await printer.setContent(html);
  const pdf = await getDocument({ data: new Uint8Array(await printer.pdf({ format })), verbosity: 0 }).promise;
  await printer.close();

  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const { items } = await (await pdf.getPage(number)).getTextContent();
    const lines = new Map();
    for (const { str, transform, height } of items.sort((a, b) => a.transform[4] - b.transform[4])) {
      const y = Math.round(transform[5]);
      const line = lines.get(y) ?? { text: "", height: 0 };
      lines.set(y, { text: line.text + str, height: Math.max(line.height, height) });
    }
    pages.push([...lines].sort(([a], [b]) => b - a).map(([, line]) => line));
  }
  return pages;
}

scenario("a scheme runs two rounds, and the first one's report is amended", async (open) => {
  const page = await open("score");
  await paste(page, results({ Aveiro: "7.011", Braga: "7.046", Coimbra: "6.993" }));
  await page.getByLabel("Title").fill("Spring");
  await set(page, "assigned-value", "7");
  await set(page, "sigma-value", "0.02");

  // The draft, and what it lacks
  await unfold(page, PANEL);
  assert.equal(await state(page), "draft, 10 still missing");
  await button(page, "Make it final").click();
  await page.getByText("Fill in “Provider”, “Authorised by” and “Report number” first.").waitFor();
  await page.locator(".missing .awaited", { hasText: "Provider" }).getByRole("button").click();
  await page.keyboard.type("The institute");
  await set(page, "authorised-by", "The coordinator");
  await set(page, "report-number", "PT-1");
  await button(page, "Use codes").click();
  await page.getByLabel("Logo").setInputFiles("public/icon.svg");
  await page.getByAltText("The chosen picture").waitFor();
  await page.locator(".field", { hasText: "Comments" }).getByRole("button", { name: "Edit this wording" }).click();
  assert.match(await page.getByLabel("Comments").inputValue(), /^By z′, 2 of 3 results \(67 %\)/);
  await set(page, "comments", "Braga was late.");

  // Final
  await makeFinal(page);
  await button(page, "It was not sent: take it back").click();
  assert.match(await state(page), /^draft,/);
  await makeFinal(page);
  const first = await report(page);
  assert.match(first, /<img src="data:image\/png;base64,[^]*Report number<\/dt><dd>PT-1</);
  await page.reload();
  assert.equal(await state(page), "final");

  // A corrected result, which Undo takes back without undoing the final report
  await unfold(page, PANEL);
  const cell = page.locator(".grid tbody tr:nth-child(4) .numeric input").first();
  await cell.fill("6.973");
  assert.match(await state(page), /^draft amendment/);
  await button(page, "Undo").click();
  assert.equal(await state(page), "final");
  await cell.fill("6.973");
  await set(page, "amendment-reason", "Coimbra's result was copied wrongly.");
  await makeFinal(page);
  assert.equal(await state(page), "final, amended");

  const amended = await report(page);
  assert.match(amended, /PT-1-A1[^]*replaces report PT-1 of[^]*copied wrongly[^]*−0\.35\s→ −1\.35/);
  assert.equal(amended.match(/→/g).length, 3, "one result, its z and its z′");
  const key = String(await exported(page, "Key to the codes"));
  const braga = key.match(/Braga,(\w+)/)[1];

  // The next round
  await arrive(page, () => button(page, "Start the next round").click());
  assert.match(await page.locator(".replies").innerText(), /0 of 3 have replied/);
  await page.getByLabel("Title").fill("Autumn");
  await paste(page, results({ Faro: "4.001", Braga: "4.050", Aveiro: "3.996" }));
  await page.getByText("Enter the assigned value.").waitFor();
  await set(page, "assigned-value", "4");

  const [needy, ...others] = await table(page, "Who needs help");
  assert.deepEqual(others, []);
  assert.deepEqual(
    [needy.Laboratory, needy.Why, needy.RSZ, needy.SSZ],
    [braga, "two of three in a row beyond ±2", (4.8 / Math.SQRT2).toFixed(2), "11.54"],
  );
  await page.getByRole("img", { name: `Control chart (${braga})` }).waitFor();

  const all = await sheets(page);
  assert.deepEqual(
    all.filter((sheet) => /2\.30|2\.50/.test(sheet)).map((sheet) => sheet.includes(braga)),
    [true],
  );
  assert.ok(!all.some((sheet) => sheet.includes("−1.35")), "Coimbra's history is on no one's sheet");

  await unfold(page, PANEL);
  const second = await report(page);
  assert.match(second, /The institute/);
  assert.doesNotMatch(second, /PT-1|Spring|was late/);
  const workbook = Object.values(unzipSync(await exported(page, "All tables"))).map((bytes) => strFromU8(bytes));
  for (const output of [first, amended, second, ...all, ...workbook]) assert.doesNotMatch(output, NAMES);
  assert.equal(JSON.parse(harned(["run", "-", "--json"], second)).history, null);
});

scenario("earlier scores are pasted, or taken from an earlier round's file", async (open) => {
  const page = await open("score");
  await paste(page, results({ "Lab 1": "7.02", Aveiro: "6.99" }));
  await set(page, "assigned-value", "7");
  await set(page, "sigma-value", "0.02");

  const earlier = page.locator("details.fold", { has: page.locator("summary", { hasText: "Earlier scores" }) });
  await earlier.locator("summary").first().click();
  await paste(page, "Lab\t2024\t2025\nAveiro\t0,5\t1,5", earlier.locator("textarea").first());
  await earlier.locator("input[type=file]").setInputFiles({
    name: "earlier.harned.json",
    mimeType: "application/json",
    buffer: readFileSync("tests/format-2/amended.harned.json"),
  });
  await page.getByText("Added the scores of “Autumn 2025” and “Spring 2026”.").waitFor();

  await unfold(page, "Every laboratory's course");
  const aveiro = (await table(page, "Scores over rounds")).find((row) => row.Laboratory === "Aveiro");
  assert.deepEqual([aveiro.N, aveiro.RSZ], ["4", ((0.5 + 1.5 + 0.5 - 0.5) / 2).toFixed(2)]);
});

scenario(
  "the report of 40 laboratories and 3 samples prints on A4 and Letter, and a sheet on one page",
  async (open) => {
    const page = await open("score");
    await loadExample(page, "A scheme's sixth round");
    const html = String(await exported(page, "Report (HTML"));

    for (const format of ["A4", "Letter"]) {
      const pages = await printed(page, html, format);
      pages.forEach((lines, index) => {
        const texts = lines.map((line) => line.text);
        assert.match(texts.at(-1), new RegExp(`^Report PH-6 · Draft.*page ${index + 1} of ${pages.length}$`));

        // Body text is 9.75 pt high, and every heading is higher.
        assert.ok(lines.at(-2).height < 10, `a heading ends page ${index + 1}: ${texts.at(-2)}`);

        const firstScore = texts.findIndex((text) => /^L\d\d\b.*(acceptable|warning|action)/.test(text));
        if (firstScore >= 0) assert.ok(texts.slice(0, firstScore).some((text) => text.includes("Laboratory")));
      });
      assert.ok(pages.findIndex((lines) => lines.some((line) => line.text === "2. Assigned values")) < 4);
    }

    await set(page, "sheet-language", "de");
    const all = await sheets(page);
    for (const lab of ["L17", "L23", "L31"]) {
      const sheet = all.find((own) => own.includes(`<strong>${lab}<`));
      assert.equal((await printed(page, sheet, "Letter")).length, 1, lab);
    }
  },
);

scenario("all of a study's tables download as one workbook, which lists them", async (open) => {
  const page = await open("score");
  await loadExample(page, "A scheme's sixth round");

  const files = unzipSync(await exported(page, "All tables"));
  const names = [...strFromU8(files["xl/workbook.xml"]).matchAll(/<sheet name="([^"]*)"/g)].map(([, name]) => name);
  assert.deepEqual(names.slice(0, 3), ["Contents", "1 All laboratories and measuran", "2 Scores (Sample A)"]);
  assert.ok(names.some((name) => /Repeatability.* \(Sample C\)$/.test(name)));
  assert.ok(names.some((name) => name.endsWith("Results, as typed")));

  const { z_prime } = JSON.parse(harned(["run", "-", "--json"], await exported(page, "Save study"))).groups[0].labs[0];
  assert.ok(strFromU8(files["xl/worksheets/sheet2.xml"]).includes(`<v>${z_prime}</v>`), "with all digits");
});
