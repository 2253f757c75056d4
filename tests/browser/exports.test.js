import assert from "node:assert/strict";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import {
  clipboard,
  exported,
  harned,
  loadExample,
  menuItem,
  paste,
  scenario,
  set,
  table,
  unfoldAll,
  upload,
} from "./harness.js";

const HOSTILE = ['<img src=x onerror="alert(1)">', "=1+1", "</script><b>"];

/** A workbook written by hand, so that the reader is not checked against our own writer. */
function workbook(sheets) {
  const spaces =
    'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"';
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const relations = (all) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${all.join("")}</Relationships>`;
  const names = Object.keys(sheets);
  const files = {
    "_rels/.rels": relations([relation("r", "officeDocument", "xl/workbook.xml")]),
    "xl/workbook.xml": `<workbook ${spaces}><sheets>${names.map((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="${name}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(names.map((name) => relation(name, "worksheet", `worksheets/${name}.xml`))),
  };
  for (const name of names)
    files[`xl/worksheets/${name}.xml`] =
      `<worksheet ${spaces}><sheetData>${sheets[name].map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData></worksheet>`;
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
}

scenario("an xlsx upload asks for its sheet, and loads the workbook code only then", async (open) => {
  const page = await open("score");
  await page.getByLabel("Assigned value", { exact: true }).fill("7");
  assert.equal(page.workers().length, 1);
  await upload(page, [
    "round.xlsx",
    workbook({
      Old: [
        ["lab", "pH"],
        ["X", 1],
      ],
      New: [["Round 4"], ["lab", "pH"], ["01", 7.25]],
    }),
  ]);
  await page.getByRole("button", { name: "New", exact: true }).click();
  await page.getByLabel("Row 1, Value").waitFor();
  assert.deepEqual(
    (await table(page, "Scores")).map((row) => [row.Laboratory, row.D]),
    [["01", "0.25"]],
  );
});

scenario("hostile names stay text in every output, and negative numbers stay numbers", async (open) => {
  const page = await open("score");
  await paste(page, ["lab\tvalue", "Reference\t7", ...HOSTILE.map((name) => `${name}\t6.5`)].join("\n"));
  await set(page, "sigma-value", "0.25");
  await page.getByLabel("Title").fill(HOSTILE[0]);
  await unfoldAll(page);
  assert.deepEqual(
    (await table(page, "Scores")).map((row) => row.Laboratory),
    HOSTILE,
  );
  assert.equal(await page.locator("main img, main b").count(), 0);

  assert.match((await exported(page, "CSV, decimal point", "Scores")).toString(), /\r\n"?'=1\+1"?,6\.5,-0\.5,-2,/);
  assert.match((await exported(page, "CSV, decimal comma", "Scores")).toString(), /\r\n"?'=1\+1"?;6,5;-0,5;-2;/);
  await (await menuItem(page, "Copy for a spreadsheet", "Scores")).click();
  await page.getByText("Table copied").waitFor();
  assert.match(await clipboard(page), /\n'=1\+1\t6\.5\t-0\.5\t/);
  const parts = unzipSync(await exported(page, "Excel workbook", "Scores"));
  const sheet = strFromU8(parts["xl/worksheets/sheet1.xml"]);
  assert.ok(
    sheet.includes("<v>-0.5</v>") &&
      !sheet.includes("<f>") &&
      strFromU8(parts["xl/sharedStrings.xml"]).includes("<t>=1+1</t>"),
  );

  const parsed = (text, type) =>
    page.evaluate(
      ([text, type]) => {
        const document = new DOMParser().parseFromString(text, type);
        return {
          foreign: document.querySelectorAll("img, b, parsererror, script:not([type='application/json'])").length,
          text: document.documentElement.textContent,
        };
      },
      [text, type],
    );
  const svg = await parsed((await exported(page, "SVG", "figure Results")).toString(), "image/svg+xml");
  assert.ok(svg.foreign === 0 && svg.text.includes(HOSTILE[2]));
  assert.equal((await exported(page, "PNG", "figure Results")).subarray(1, 4).toString(), "PNG");
  const report = (await exported(page, "Report")).toString();
  assert.deepEqual(
    JSON.parse(harned(["run", "-", "--json"], report)).groups[0].labs.map((row) => row.lab),
    HOSTILE,
  );
  const alone = await page.context().newPage();
  await alone.setContent(report);
  assert.equal(await alone.locator("img, b").count(), 0);
  assert.equal(await alone.locator("h1").innerText(), HOSTILE[0]);
});

scenario("the content security policy stops an injected script", async (open, faults) => {
  const page = await open("");
  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" })),
  );
  assert.equal(await page.evaluate(() => window.ran), undefined);
  await page.getByText("What do you want to do?").waitFor();
  assert.match(faults.pop(), /Content Security Policy/);
});

scenario("a report stands alone: figures, seed, version, inputs and sources, within the width of A4", async (open) => {
  const page = await open("compare");
  await loadExample(page);
  await set(page, "seed", "4711");
  const report = (await exported(page, "Report")).toString();
  const paper = await page.context().newPage();
  await paper.setViewportSize({ width: 673, height: 1000 });
  await paper.emulateMedia({ media: "print" });
  await paper.setContent(report);
  const text = await paper.locator("body").innerText();
  for (const part of [/Harned \d/, /seed 4711/, /χ² test fails/, /Results, as typed/, /Duewer et al\. 2014, eqs\. 16/])
    assert.match(text, part);
  assert.ok((await paper.locator("figure svg").count()) >= 6);
  assert.equal(await paper.evaluate(() => document.documentElement.scrollWidth), 673);
});
