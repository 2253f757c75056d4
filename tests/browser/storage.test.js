// Deleted studies, the backup, and files that must open again.

import assert from "node:assert/strict";
import {
  answers,
  arrive,
  download,
  drop,
  exported,
  paste,
  scenario,
  set,
  settled,
  studyFile,
  titles,
  unfold,
  upload,
} from "./harness.js";

const ROUND = "lab,value,U (k=2)\nReference,7.00,0.06\nA,7.11,0.08";
const DAY = 86_400_000;

async function openRound(open, title, options) {
  const page = await open("score", options);
  await paste(page, ROUND);
  await retitle(page, title);
  return page;
}

/** Waits until storage has it, as a reader in another tab would find. */
async function retitle(page, title) {
  await page.getByLabel("Title").fill(title);
  await settled(page);
  while (!(await stored(page)).some((record) => record.title === title));
}

function stored(page) {
  return page.evaluate(async () => {
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await result(indexedDB.open("harned"));
    const records = await result(database.transaction("studies").objectStore("studies").getAll());
    database.close();
    return records;
  });
}

const act = (page, title, action) =>
  page.getByRole("group", { name: title, exact: true }).getByRole("button", { name: action }).click();

/** The home page lists "First", which the editor has since renamed "Second". */
async function staleList(open) {
  const editor = await openRound(open, "First");
  const home = await editor.context().newPage();
  // As in a second window that is clicked at once, with no time to look at storage again.
  await home.addInitScript(() => addEventListener("focus", (event) => event.stopImmediatePropagation()));
  await home.goto(editor.url().split("#")[0]);
  await home.getByRole("link", { name: "First" }).waitFor();
  await retitle(editor, "Second");
  return { editor, home };
}

scenario("Delete and Undo bring back another tab's edit, not the list's older copy", async (open) => {
  const { editor, home } = await staleList(open);
  await act(home, "First", "Delete");
  await home.getByRole("button", { name: "Undo" }).click();
  await home.locator(".studies a").waitFor();
  await home.getByText("Recently deleted").waitFor({ state: "hidden" });
  await home.reload();
  assert.deepEqual(await titles(home), ["Second"]);

  await act(home, "Second", "Delete");
  await home.getByText("None yet").waitFor();
  await retitle(editor, "Third");
  await home.getByRole("button", { name: "Undo" }).click();
  assert.deepEqual(await titles(home), ["Third"]);
});

scenario("Duplicate copies another tab's edit", async (open) => {
  const { home } = await staleList(open);
  await act(home, "First", "Duplicate");
  await home.getByRole("link", { name: "(copy)" }).waitFor();
  assert.deepEqual(await titles(home), ["Second", "Second (copy)"]);
});

async function deleted(open) {
  const page = await openRound(open, "Mine");
  await paste(page, ROUND.replace("A,", "B,"));
  await titles(page);
  await act(page, "Mine", "Delete");
  await page.getByText("None yet").waitFor();
  await page.reload();
  await unfold(page, "Recently deleted");
  return page;
}

scenario("a deleted study comes back after a reload, with its earlier tables", async (open) => {
  const page = await deleted(open);
  await act(page, "Deleted: Mine", "Restore");
  await arrive(page, () => page.getByRole("link", { name: "Mine" }).click());
  assert.equal(await page.getByLabel("Row 2, Laboratory").inputValue(), "B");
  await page.getByText("Earlier tables (1)").waitFor();
});

scenario("nothing is left of a study that is deleted for good, or after 30 days", async (open) => {
  const page = await deleted(open);
  await act(page, "Deleted: Mine", "Delete for good");
  await page.getByRole("button", { name: "Delete it" }).click();
  await page.getByText("Recently deleted").waitFor({ state: "hidden" });
  assert.deepEqual(await stored(page), []);

  const later = await deleted(open);
  for (const [days, count] of [
    [29, 2],
    [31, 0],
  ]) {
    await later.clock.setFixedTime(Date.now() + days * DAY);
    await later.reload();
    await later.getByText("None yet").waitFor();
    assert.equal((await stored(later)).length, count);
  }
});

/** A browser that gives this answer when it is asked to keep storage, and counts the questions. */
const answering = (answer) => ({
  before: (context) =>
    context.addInitScript((answer) => {
      // The blank page that comes first has no storage.
      if (!navigator.storage) return;

      window.questions = 0;
      navigator.storage.persisted = async () => answer && window.questions > 0;
      navigator.storage.persist = async () => ++window.questions && answer;
    }, answer),
});

scenario("storage is asked to persist at the first save, and a refusal stands beside the studies", async (open) => {
  for (const answer of [false, true]) {
    const page = await open("score", answering(answer));
    await settled(page);
    assert.equal(await page.evaluate(() => window.questions), 0);

    await paste(page, ROUND);
    await retitle(page, "Mine");
    await titles(page);
    assert.equal(await page.evaluate(() => window.questions), 1);
    assert.equal(await page.getByText("has not agreed to keep your studies").isVisible(), !answer);
  }
});

scenario("one backup file brings all studies to another browser, and overwrites nothing", async (open) => {
  const page = await openRound(open, "Mine");
  const address = page.url();
  await arrive(page, () => drop(page, ["meter.json", studyFile("meter", { title: "Meter" })]));
  await titles(page);
  const backup = await download(page, page.getByRole("button", { name: "Back up all studies" }));

  const other = await open("");
  await other.getByText("None yet").waitFor();
  await upload(other, ["backup.json", backup]);
  await other.getByText("Restored 2 of the backup's 2 studies").waitFor();
  assert.deepEqual(await titles(other), ["Meter", "Mine"]);

  // A study keeps its id, by which others know it as their source.
  await arrive(other, () => other.goto(address));
  assert.match((await answers(other)).join(), /En = 1\.10/);
  await retitle(other, "Changed");
  for (const count of [1, 0]) {
    await upload(other, ["backup.json", backup]);
    await other.getByText(`Restored ${count} of`).waitFor();
    await other.getByRole("link", { name: "from the backup" }).waitFor();
    assert.deepEqual(await titles(other), ["Changed", "Meter", "Mine (from the backup)"]);
  }

  await upload(other, ["backup.json", backup.subarray(0, 100)]);
  await other.getByText("damaged and was left untouched").waitFor();
});

scenario("an open page lets a later release upgrade the database, and says that it cannot save", async (open) => {
  const page = await openRound(open, "Mine");
  const outcome = await page.evaluate(
    () =>
      new Promise((done) => {
        const request = indexedDB.open("harned", 2);
        request.onblocked = () => done("blocked");
        request.onsuccess = () => done("upgraded");
      }),
  );
  assert.equal(outcome, "upgraded");

  await page.getByLabel("Title").fill("Later");
  await page.getByText("your work is not being kept").waitFor();
});

scenario("the report of 500 laboratories and 40 measurands opens again", async (open) => {
  const rows = ["lab,measurand,value,U (k=2)"];
  for (let buffer = 1; buffer <= 40; buffer++) {
    rows.push(`Reference,Buffer ${buffer},${4 + buffer / 8},0.006`);
    for (let lab = 1; lab <= 500; lab++)
      rows.push(
        `Laboratory ${lab},Buffer ${buffer},${(4 + buffer / 8 + Math.sin(lab * buffer) / 100).toFixed(4)},0.02`,
      );
  }
  const page = await open("score");
  await paste(page, rows.join("\n"));
  await set(page, "sigma-value", "0.02");
  const report = await exported(page, "Report");
  assert.ok(report.length > 20e6, `${report.length} bytes`);

  const clean = await open("");
  await clean.getByText("None yet").waitFor();
  await arrive(clean, () => upload(clean, ["report.html", report]));
  assert.deepEqual(await answers(clean), await answers(page));

  await upload(clean, ["table.csv", "1,2\n".repeat(5_000_001)]);
  await clean.getByText("larger than the limit of 20 MB").waitFor();
});

scenario("an unknown setting is pointed out and kept, and one that is not in use is left alone", async (open) => {
  const page = await openRound(open, "Mine");
  const file = JSON.parse(await exported(page, "Save study"));
  Object.assign(file.settings, { "sigma-vlaue": "0.02", "sigma-percent": "3" });
  await arrive(page, () => upload(page, ["study.json", JSON.stringify(file)]));

  assert.match(await (await settled(page)).innerText(), /The setting “sigma-vlaue” is unknown/);
  assert.deepEqual(JSON.parse(await exported(page, "Save study")).settings, file.settings);

  await page.getByRole("button", { name: "Remove unknown settings" }).click();
  const { settings } = JSON.parse(await exported(page, "Save study"));
  assert.deepEqual([settings["sigma-vlaue"], settings["sigma-percent"]], [undefined, "3"]);
});
