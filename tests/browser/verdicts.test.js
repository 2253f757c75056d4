// Verdicts, and the advice that a click can follow. All data are synthetic.

import assert from "node:assert/strict";
import {
  answers,
  arrive,
  exported,
  paste,
  scenario,
  set,
  settled,
  studyFile,
  table,
  unfold,
  upload,
} from "./harness.js";

const text = async (page) => (await settled(page)).innerText();

scenario("among five laboratories, one that is 100 u away is discrepant", async (open) => {
  const page = await open("compare");
  await paste(page, "lab,value,u\nA,6.8651,0.001\nB,6.8643,0.001\nC,6.8658,0.001\nD,6.8649,0.001\nE,6.965,0.001");

  assert.match(await text(page), /Discrepant: E\b/);
  const verdicts = (await table(page, "Degrees of equivalence: all results")).map((row) => row.Verdict);
  assert.deepEqual(
    verdicts.map((verdict) => /discrepant/.test(verdict)),
    [false, false, false, false, true],
  );
});

scenario("a new budget draws on until its verdict is decided, and keeps the number", async (open) => {
  const page = await open("budget");
  await settled(page);
  await set(page, "seed", "1");
  await set(page, "model", "y = a");

  // At a million draws, two sampling errors exceed the tolerance of 0.005.
  await paste(page, "name,value,u\na,0,0.99");
  await page.getByText("confirms first order").first().waitFor();
  const { settings } = JSON.parse(await exported(page, "Save study"));
  assert.ok(Number(settings.draws) > 1e6, settings.draws);

  // A study from before keeps its million draws.
  const file = JSON.parse(await exported(page, "Save study"));
  const earlier = studyFile("budget", { tables: file.tables, settings: { model: "y = a", seed: "1" } });
  await arrive(page, () => upload(page, ["earlier.json", earlier]));
  assert.match(await text(page), /undecided/);
  assert.equal(JSON.parse(await exported(page, "Save study")).settings.draws, undefined);
});

scenario("the meter takes the k that it advises", async (open) => {
  const page = await open("meter");
  await settled(page);
  const typed = {
    "certified@Standard 1": "4.005",
    "certified-expanded@Standard 1": "0.002",
    "readings@Standard 1": "177.1 177.1",
    "certified@Standard 2": "9.180",
    "certified-expanded@Standard 2": "0.002",
    "readings@Standard 2": "-128.9 -128.9",
    "readings@Sample": "10 14",
  };
  for (const [key, value] of Object.entries(typed)) await set(page, key, value);

  await (await settled(page)).getByRole("button", { name: "Take k from Student's t" }).click();
  // Two readings have one degree of freedom, and t₀.₉₇₅(1) is 12.71.
  assert.match((await answers(page)).join(), /k = 12\.\d/);
});

scenario("the organiser changes how an audited component is classed", async (open) => {
  const page = await open("score");
  await paste(page, "lab,value,U (k=2)\nReference,7.00,0.006\nL1,7.01,0.02");
  await page.evaluate(() => document.querySelectorAll("details:not(.menu)").forEach((fold) => (fold.open = true)));
  await paste(page, "lab,component,u\nL1,Water bath,0.006\nL1,Buffers,0.008", page.locator("#paste-components"));

  await unfold(page, "Audit of uncertainty");
  const missing = async () => JSON.stringify(await table(page, "Findings"));
  assert.match(await missing(), /temperature/i);
  await set(page, "component-class@Water bath", "temperature");
  assert.doesNotMatch(await missing(), /temperature/i);
});
