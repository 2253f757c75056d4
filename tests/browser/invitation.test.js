// A round from its set-up to the participant's score. All names and numbers are synthetic.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { strFromU8, unzipSync } from "fflate";
import {
  PHONE,
  answers,
  arrive,
  drop,
  exported,
  goOffline,
  loadExample,
  menuItem,
  paste,
  scenario,
  server,
  set,
  settled,
  site,
  table,
  unfold,
} from "./harness.js";

const PORTUGUESE = { ...PHONE, locale: "pt-PT" };
const ASSIGNED = { A: "4.00", B: "6.87", C: "9.18" };
const CELLS = "Amostra\tLeitura 1\tLeitura 2\tU\nC\t9,17\t9,19\t0,08\nA\t4,10\t4,12\t0,08\nB\t6,86\t6,88\t0,08";

async function setUp(open, settings = {}) {
  const page = await open("score");
  await settled(page);
  await page.getByLabel("Name of the round").fill("Primavera 2099");
  const all = { measurands: "A; B; C", participants: "Évora\nFaro\nPorto", ...settings };
  for (const [key, value] of Object.entries(all)) await set(page, key, value);
  await page.getByRole("button", { name: "Invite the laboratories" }).click();
  await settled(page);
  return page;
}

async function assign(page) {
  for (const [sample, value] of Object.entries(ASSIGNED)) {
    await set(page, `assigned-value@${sample}`, value);
    await set(page, `u-assigned@${sample}`, "0.03");
    await set(page, `sigma-value@${sample}`, "0.04");
  }
  await settled(page);
}

const link = (page, name) => page.getByLabel(name, { exact: true }).inputValue();
const values = (fields) => fields.evaluateAll((inputs) => inputs.map((input) => input.value));

async function entryText(open, address, lab, readings) {
  const page = await open(address);
  await page.getByLabel("Your laboratory").fill(lab);
  await set(page, "readings@A", readings);
  await settled(page);
  return link(page, "Entry text");
}

scenario("a round goes from set-up through a pasted entry in Portuguese to the score, offline", async (open) => {
  const organiser = await setUp(open, {
    replicates: "2",
    deadline: "2099-03-01",
    instructions: "Meça a 25 °C.",
    "return-address": "ronda@example.org",
    "ask-method": "yes",
    "sheet-language": "pt",
  });
  const address = await link(organiser, "Entry link");
  const phone = await open(address, PORTUGUESE);
  await settled(phone);
  await organiser.waitForFunction(() => navigator.serviceWorker.controller);
  const restore = await goOffline(phone);

  try {
    await phone.reload();
    await phone.getByText("1 de março de 2099").waitFor();
    await phone.getByText("Meça a 25 °C.").waitFor();
    assert.equal(await phone.locator("html").getAttribute("lang"), "pt");
    assert.equal(await phone.getByRole("navigation").count(), 0);

    await paste(phone, CELLS, phone.getByLabel("As suas leituras").nth(1));
    assert.deepEqual(await values(phone.getByLabel("As suas leituras")), ["4,10 4,12", "6,86 6,88", "9,17 9,19"]);
    assert.match(await phone.locator("#pasted").innerText(), /O que vai para onde[^]*A\s+4,10; 4,12\s+0,08/);
    await phone.getByLabel("O seu laboratório").fill("evora");
    await phone.getByLabel("Elétrodo ou método").fill("vidro");
    assert.deepEqual(await answers(phone), ["A resposta de evora está pronta a enviar."]);

    const mail = new URL(await phone.getByRole("link", { name: "Enviar por e-mail" }).getAttribute("href"));
    assert.equal(mail.pathname, "ronda@example.org");
    await paste(organiser, mail.searchParams.get("body"));
    await organiser.getByText("1 of 3 have replied. Not yet replied: Faro and Porto.").waitFor();
    await assign(organiser);

    // √(0.04² + 0.03²) = 0.05, and √(0.08² + 0.06²) = 0.1.
    const [official] = await table(organiser, "Scores (A)");
    assert.deepEqual([official.Laboratory, official["z′"], official.En], ["Évora", "2.20", "1.10"]);

    const round = await link(organiser, "Round link");
    await arrive(phone, () => phone.goto(round));
    await phone.getByLabel("As suas leituras").first().waitFor();
    assert.equal((await answers(phone))[0], "A: z′ = 2,20, aviso; En = 1,10, ação");
    assert.deepEqual(await phone.locator(".verdict").allInnerTexts(), [
      "É preciso agir. A: O seu resultado está mais longe do valor atribuído do que a sua incerteza permite.",
      "Aceitável. B e C: O seu resultado concorda com o valor atribuído.",
    ]);

    const sheets = unzipSync(await exported(organiser, "Participants' sheets"));
    assert.match(strFromU8(sheets["Primavera-2099-001-Évora.html"]), /<html lang="pt"[^]*É preciso agir[^]*2,20/);
  } finally {
    restore();
  }
});

scenario("a round link needs at most 800 kB, gzipped, for a pasted result's score", async (open) => {
  const organiser = await open("score");
  await loadExample(organiser);
  await unfold(organiser, "Links for the participants");

  const files = new Set();
  const before = (context) => context.on("request", (request) => files.add(request.url().replace(/#.*/, "")));
  const phone = await open(await link(organiser, "Round link"), { ...PORTUGUESE, serviceWorkers: "block", before });
  await paste(phone, "6,89\t6,90\t0,02", phone.getByLabel("As suas leituras").first());
  await phone.locator(".verdict").waitFor();

  const paths = [...files].map((address) => address.slice(server.url.length) || "index.html");
  assert.equal(paths.filter((path) => path.endsWith(".wasm")).length, 2, "the page and one worker");
  const size = paths.reduce((sum, path) => sum + gzipSync(readFileSync(join(site.folder, path))).length, 0);
  assert.ok(size <= 800_000, `${size} bytes`);
});

scenario("no code moves when laboratories are added and removed, also over Undo and a reload", async (open) => {
  const page = await open("score");
  const results = (labs) => ["Laboratory\tpH", "Reference\t7", ...labs.map((lab) => `${lab}\t7.01`)].join("\n");
  const key = async () => {
    const lines = (await exported(page, "Key to the codes")).toString().trim().split(/\r?\n/).slice(1);
    assert.match(lines[0], /,\d{4}-\d\d-\d\d,Spring$/);
    return Object.fromEntries(lines.map((line) => line.split(",").slice(0, 2)));
  };

  const forty = Array.from({ length: 40 }, (_, index) => `Station ${index}`);
  await paste(page, results(forty));
  await page.getByLabel("Title").fill("Spring");
  await set(page, "sigma-value", "0.1");
  await set(page, "codes", "yes");
  const first = await key();
  assert.equal(new Set(Object.values(first)).size, 40);

  await paste(page, results(["Latecomer", ...forty.slice(5)]));
  const { Latecomer, ...stayed } = await key();
  assert.deepEqual(stayed, Object.fromEntries(Object.entries(first).slice(5)));
  assert.ok(!Object.values(first).includes(Latecomer));

  await page.getByRole("button", { name: "Undo" }).click();
  await settled(page);
  await page.reload();
  assert.deepEqual(await key(), first);
  const { settings } = JSON.parse(await exported(page, "Save study"));
  assert.ok(settings["codes-given"].includes(`${Latecomer}\tLatecomer`));
});

scenario("a round of the first release keeps its letters, and takes a late entry of that release", async (open) => {
  const released = (tool) => JSON.parse(readFileSync(`tests/format-1/${tool}.harned.json`, "utf8"));
  const round = released("score");
  round.settings.codes = "yes";
  const entry = { ...released("entry"), title: round.title };
  entry.settings.lab = "Latecomer";

  const page = await open("");
  await page.locator(".tasks").waitFor();
  await arrive(page, () => drop(page, ["round.json", JSON.stringify(round)]));
  const key = async () => (await exported(page, "Key to the codes")).toString().match(/^\w+,\w+/gm);
  const letters = await key();
  assert.equal(letters.filter((line) => /^L\d,[A-G]$/.test(line)).length, 7);

  await drop(page, ["entry.json", JSON.stringify(entry)]);
  await page.getByText("Added the results of “Latecomer”").waitFor();
  const [late, ...others] = (await key()).filter((line) => !letters.includes(line));
  assert.match(late, /^Latecomer,Lab\d{4}$/);
  assert.deepEqual(others, []);
});

scenario("a stranger is pointed out, and entries that are held back survive a reload", async (open) => {
  const organiser = await setUp(open);
  const address = await link(organiser, "Entry link");
  const lastYear = await link(await setUp(open), "Entry link");

  const entries = [
    await entryText(open, address, "Viseu", "4.01"),
    await entryText(open, address, "Viseu", "4.05"),
    await entryText(open, lastYear, "Faro", "4.03"),
  ];
  await paste(organiser, entries.join("\n"));
  await organiser.getByText("Not on the list: Viseu.").waitFor();
  await assign(organiser);

  await organiser.reload();
  await organiser.getByText("an entry of “Faro” for “Primavera 2099”").waitFor();
  await organiser.getByRole("button", { name: "Use it instead" }).click();
  await organiser.getByText("replaced the first").waitFor();
  const rows = await table(organiser, "Scores (A)");
  assert.deepEqual(
    rows.map((row) => [row.Laboratory, Number(row.Result)]),
    [["Viseu", 4.05]],
  );
});

scenario("next year's link of the same title opens an empty form", async (open) => {
  const [thisYear, nextYear] = [await setUp(open), await setUp(open)];
  const phone = await open(await link(thisYear, "Entry link"), PHONE);
  await phone.getByLabel("Your readings").first().fill("4.01");
  await settled(phone);

  const next = await link(nextYear, "Entry link");
  await arrive(phone, () => phone.goto(next));
  await phone.getByLabel("Your laboratory").waitFor();
  assert.deepEqual(await values(phone.getByLabel("Your readings")), ["", "", ""]);
});

scenario("under codes the free text is shown for review, and downloads are named after the round", async (open) => {
  const page = await open("score");
  const rows = ["Reference\t7\t\t", "PTB Braunschweig\t7.3\tno\tptb used an expired buffer", "Évora\t7.01\tyes\t"];
  await paste(page, ["Laboratory\tpH\tInclude\tReason", ...rows].join("\n"));
  await page.getByLabel("Title").fill("Spring at EVORA");
  await unfold(page, "Author and notes");
  await page.getByLabel("Notes").fill("Ring them");
  await set(page, "sigma-value", "0.1");
  await set(page, "codes", "yes");

  const review = page.locator(".review");
  await review.getByText("Goes out as “[name] used an expired buffer”.").waitFor();
  assert.deepEqual(await review.locator("mark").allInnerTexts(), ["EVORA", "ptb"]);
  assert.match(await review.innerText(), /Ring them\s+Does not go out/);

  for (const [item, of, name] of [
    ["Report", undefined, "Spring-at-name.html"],
    ["CSV, decimal point", "Scores", "Spring-at-name-Scores.csv"],
  ]) {
    const button = await menuItem(page, item, of);
    const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
    assert.equal(file.suggestedFilename(), name);
  }
});

scenario("the pH meter's result goes into a sample of the entry, with its components", async (open) => {
  const page = await open(await link(await setUp(open), "Entry link"));
  await page.getByLabel("Your laboratory").fill("Faro");
  await arrive(page, () => page.getByRole("link", { name: "Work out my uncertainty" }).click());
  assert.equal(await page.getByLabel("The meter shows").inputValue(), "ph");

  const typed = {
    "certified@Standard 1": "4",
    "certified-expanded@Standard 1": "0.02",
    "readings@Standard 1": "3.99 4.01",
    "certified@Standard 2": "9",
    "certified-expanded@Standard 2": "0.02",
    "readings@Standard 2": "8.99 9.01",
    "readings@Sample": "6.86 6.88",
  };
  for (const [key, value] of Object.entries(typed)) await set(page, key, value);
  await settled(page);
  await page.getByRole("button", { name: "Use typical values" }).click();
  await page.getByText("Typical values stand for").waitFor();

  await page.getByLabel("My entry for a round: in which study").selectOption({ label: "B · Primavera 2099" });
  await arrive(page, () => page.getByRole("button", { name: "My entry for a round" }).click());
  assert.deepEqual(await values(page.getByLabel("Your readings")), ["", "6.87", ""]);
  const junction = (await table(page, "Components")).find((row) => row.Component === "Electrode: liquid junction");
  assert.deepEqual([junction.Sample, junction.Contribution], ["B", "0.010"]);
});
