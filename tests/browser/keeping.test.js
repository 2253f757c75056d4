import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  answers,
  arrive,
  clipboard,
  drop,
  exported,
  loadExample,
  menuItem,
  paste,
  scenario,
  server,
  set,
  settled,
  site,
  titles,
  upload,
} from "./harness.js";

const ROUND = "lab,value,U (k=2)\nReference,7.00,0.06\nA,7.11,0.08";
const isScored = async (page) => assert.match((await answers(page)).join(), /En = 1\.10/);

scenario("a reload right after a keystroke loses nothing", async (open) => {
  const page = await open("score");
  await paste(page, ROUND);
  await page.getByLabel("Title").pressSequentially("Autumn");
  await page.reload();
  await isScored(page);
  assert.deepEqual(await titles(page), ["Autumn"]);
});

scenario("examples and files never overwrite, and the list renames, duplicates and deletes with undo", async (open) => {
  const page = await open("score");
  await paste(page, ROUND);
  await page.getByLabel("Title").fill("Mine");
  await arrive(page, () => upload(page, ["other.csv", "lab,value\nZ,1.5"]));
  await loadExample(page);
  assert.deepEqual(await titles(page), ["Mine", "Mine (new data)", "Phosphate round (synthetic participants)"]);
  const act = (title, action) =>
    page.getByRole("group", { name: title, exact: true }).getByRole("button", { name: action }).click();
  await act("Mine", "Duplicate");
  await page.getByRole("link", { name: "Mine (copy)" }).waitFor();
  await act("Mine (copy)", "Rename");
  await page.getByLabel("New title").fill("Twin");
  await page.keyboard.press("Enter");
  await act("Twin", "Delete");
  await page.getByRole("link", { name: "Twin" }).waitFor({ state: "detached" });
  await page.getByRole("button", { name: "Undo" }).click();
  await page.getByRole("link", { name: "Twin" }).click();
  await isScored(page);
});

scenario("two tabs on one study keep both versions", async (open) => {
  const first = await open("score");
  await paste(first, ROUND);
  const second = await first.context().newPage();
  await second.goto(first.url());
  await isScored(second);
  await first.getByLabel("Title").fill("From the first");
  await settled(first);
  await second.getByLabel("Title").fill("From the second");
  await second.getByText("Both versions are kept").waitFor();
  await second.reload();
  assert.equal(await second.getByLabel("Title").inputValue(), "From the second");
  assert.deepEqual(await titles(second), ["From the first", "From the second"]);
});

scenario("with storage full or blocked the page goes on, and says so", async (open) => {
  const full = await open("score", { serviceWorkers: "block" });
  const devtools = await full.context().newCDPSession(full);
  await devtools.send("Storage.overrideQuotaForOrigin", { origin: new URL(server.url).origin, quotaSize: 1 });
  await full.reload();
  const refuse = () =>
    ["indexedDB", "localStorage"].forEach((name) =>
      Object.defineProperty(window, name, {
        get: () => {
          throw new DOMException("Blocked", "SecurityError");
        },
      }),
    );
  const blocked = await open("score", { before: (context) => context.addInitScript(refuse) });
  for (const page of [full, blocked]) {
    await page.getByLabel("Paste data").fill(ROUND);
    await page.getByText("storage is full or blocked").waitFor();
    await isScored(page);
    assert.equal(JSON.parse(await exported(page, "Save study")).tables.results.rows.length, 2);
  }
});

scenario("a link, a file and a report each open the study in a clean profile", async (open) => {
  const page = await open("score");
  await paste(page, ROUND);
  await (await menuItem(page, "Copy link")).click();
  await page.getByText("Link copied").waitFor();
  await isScored(await open(await clipboard(page)));
  for (const item of ["Save study", "Report"]) {
    const [text, clean] = [(await exported(page, item)).toString(), await open("")];
    await clean.getByText("What do you want to do?").waitFor();
    await arrive(clean, () => drop(clean, ["study", text]));
    await isScored(clean);
  }
});

scenario("a record as the first release stored it opens whole", async (open) => {
  const page = await open("");
  await page.getByText("None yet").waitFor();
  const json = readFileSync("tests/format-1/check.harned.json", "utf8");
  await page.evaluate(
    async (record) => {
      const database = await new Promise(
        (done) => (indexedDB.open("harned").onsuccess = (event) => done(event.target.result)),
      );
      await new Promise(
        (done) =>
          (database.transaction("studies", "readwrite").objectStore("studies").put(record, record.id).onsuccess = done),
      );
    },
    { id: "1", tool: "check", title: "Old", modified: 1, visit: "1", json },
  );
  await arrive(page, () => page.getByRole("link", { name: "Check my result" }).click());
  await isScored(page);
});

scenario("damaged, newer and oversized things get a message and a way on", async (open) => {
  const page = await open("open/eJzLSM3JyQcABiw");
  await page.getByText("link is damaged").waitFor();
  await upload(page, ["next.json", '{"format":"harned-study","version":999}']);
  await page.getByText("saved by a newer Harned").waitFor();
  await arrive(page, () => page.getByRole("link", { name: "Run a proficiency test" }).click());
  await paste(page, ["lab,value", ...Array.from({ length: 2000 }, (_, row) => `L${row},${Math.sin(row)}`)].join("\n"));
  await (await menuItem(page, "Copy link")).click();
  await page.getByRole("button", { name: "Save the file" }).waitFor();
});

scenario("a worker that fails gives a message, and trying again recovers", async (open) => {
  const before = (context) => context.route("**/*_worker_bg.wasm", (route) => route.abort());
  const page = await open("check", { serviceWorkers: "block", before });
  await page.getByText("A background worker stopped").waitFor();
  await page.getByLabel("Title").fill("Kept");
  await settled(page);
  await page.context().unrouteAll();
  await page.getByRole("button", { name: "Try again" }).click();
  await page.getByLabel("Your readings").waitFor();
  assert.deepEqual(await titles(page), ["Kept"]);
});

scenario("a panic gives a message, and the work is there after starting again", async (open, faults) => {
  const page = await open("compare");
  await paste(page, "lab,value,u\nA,10,3\nB,20,4");
  // Leptos panics when it cannot make an element, and the progress bar is about to need one.
  await page.evaluate(() => {
    const create = document.createElement.bind(document);
    document.createElement = (tag) => create(tag === "progress" ? "<" : tag);
  });
  await page.getByLabel("Row 1, Value").fill("11");
  await page.getByRole("link", { name: "Start again" }).click();
  faults.length = 0;
  await page.locator(".studies a").click();
  assert.equal(await page.getByLabel("Row 1, Value").inputValue(), "11");
});

/** A copy of the site that differs as a later release would: in the name of its release folder. */
function nextRelease() {
  const folder = mkdtempSync(join(tmpdir(), "harned-"));
  cpSync(site.folder, folder, { recursive: true });
  const name = readdirSync(folder).find((file) => file.startsWith("release-"));
  renameSync(join(folder, name), join(folder, "release-next"));
  for (const file of ["index.html", "sw.js"])
    writeFileSync(join(folder, file), readFileSync(join(folder, file), "utf8").replaceAll(name, "release-next"));
  return folder;
}

scenario("a new release is offered, and old pages keep their own workers", async (open) => {
  const [page, original] = [await open("score"), site.folder];
  await paste(page, ROUND);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const other = await page.context().newPage();
  await other.goto(`${server.url}#/`);
  await other.getByText("What do you want to do?").waitFor();
  const isNew = (tab) => tab.workers().map((worker) => worker.url().includes("release-next"));
  site.folder = nextRelease();
  try {
    await page.evaluate(async () => (await navigator.serviceWorker.ready).update());
    await page.getByRole("button", { name: "Update" }).waitFor();
    await set(page, "sigma-value", "0.04");
    assert.deepEqual(isNew(page), [false]);
    await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Update" }).click()]);
    assert.match((await answers(page))[0], /z′ = 2\.20/);
    assert.deepEqual(isNew(page), [true]);
    await arrive(other, () => other.getByRole("link", { name: "Comparison", exact: true }).click());
    await loadExample(other);
    assert.deepEqual(isNew(other), [false, false, false]);
  } finally {
    rmSync(site.folder, { recursive: true });
    site.folder = original;
  }
});
