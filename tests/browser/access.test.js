import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { PHONE, answers, loadExample, scenario, settled, site, unfoldAll } from "./harness.js";

const PAGES = [
  ["ph"],
  ["ph", "Carbonate from a logger (synthetic)"],
  ["certify"],
  ["certify", "A secondary one by differential cell (synthetic)"],
  ["budget", "Sources with no model (synthetic)"],
  ["compare", "Phthalate and borate together"],
  ["score"],
  ["budget"],
  ["meter"],
  ["check"],
];

async function check(page) {
  await unfoldAll(page);
  await page.evaluate(axe.source);
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await page.evaluate((runOnly) => window.axe.run({ runOnly, preload: false }), tags);
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${page.url()} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), page.viewportSize().width, page.url());
}

for (const [name, options] of [
  ["light, on a desktop", { colorScheme: "light" }],
  ["dark, at 360 pixels", { colorScheme: "dark", ...PHONE }],
]) {
  scenario(`no page has a WCAG 2.2 AA violation or scrolls sideways: ${name}`, async (open) => {
    const page = await open("", options);
    const visit = async (route) => {
      await page.goto(page.url().replace(/#.*/, `#/${route}`));
      await page.reload();
    };
    for (const [route, example] of PAGES) {
      await visit(route);
      await loadExample(page, example);
      await check(page);
    }
    await visit("entry");
    await page.getByLabel("Your laboratory").fill("Faro");
    await page.getByLabel("Your readings").fill("6.87");
    await settled(page);
    await check(page);
    await visit("validation");
    await settled(page);
    await check(page);
    for (const [route, sign] of [
      ["", ".studies"],
      ["help/methods", "article h1"],
    ]) {
      await visit(route);
      await page.locator(sign).waitFor();
      await check(page);
    }
  });
}

scenario("a participant gets from the home page to a score by keyboard alone", async (open) => {
  const page = await open("");
  const tabTo = async (target) => {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      assert.ok(presses < 25, `${target} is out of reach`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo(page.getByRole("link", { name: "Check my result" }));
  await page.keyboard.press("Enter");
  const typed = {
    "Your readings": "7.11",
    "Your uncertainty (±)": "0.08",
    "Assigned value": "7",
    "Its uncertainty (±)": "0.06",
    "Allowed spread (σₚₜ)": "0.04",
  };
  for (const [label, text] of Object.entries(typed)) {
    await tabTo(page.getByLabel(label, { exact: true }));
    await page.keyboard.type(text);
  }
  assert.deepEqual(await answers(page), ["z′ = 2.20, warning; En = 1.10, action"]);
});

scenario("the home page can be installed, and starts no worker", async (open) => {
  const page = await open("");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const { errors, data } = await (await page.context().newCDPSession(page)).send("Page.getAppManifest");
  assert.deepEqual([errors, JSON.parse(data).display, page.workers()], [[], "standalone", []]);
  for (const { src } of JSON.parse(data).icons)
    assert.ok(await page.evaluate(async (src) => (await fetch(src)).ok, src), src);
});

test("what the home page loads is at most 600 kB gzipped", () => {
  const files = readdirSync(site.folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const size = files.reduce((sum, { name }) => sum + gzipSync(readFileSync(join(site.folder, name))).length, 0);
  assert.ok(size <= 600_000, `${size} bytes`);
});
