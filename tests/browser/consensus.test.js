// The decision tree and the consensus models, on the results of CCQM-K17.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import axe from "axe-core";
import {
  PHONE,
  answers,
  example,
  exported,
  goOffline,
  harned,
  loadExample,
  paste,
  scenario,
  set,
  settled,
  table,
  unfoldAll,
} from "./harness.js";

const AT_25 = example("compare", "ccqm-k17.csv")
  .split("\n")
  .filter((line, index) => !index || line.split(",")[1] === "25")
  .join("\n");

const INDEPENDENT = new Map(
  readFileSync("src/tools/compare/validation/independent.tsv", "utf8")
    .split("\n")
    .map((line) => line.split("\t")),
);

/** The answer shows four decimals of the model whose independent values have this key. */
async function assertAnswer(page, key) {
  const [answer] = await answers(page);
  const shown = answer.match(/^Reference value (.+) \(u = (.+); 95 % from (.+) to (.+)\) at 25 °C$/).slice(1);

  for (const [position, name] of ["value", "u", "from", "to"].entries()) {
    assert.ok(Math.abs(shown[position] - INDEPENDENT.get(`${key} ${name}`)) < 6e-5, `${key} ${name}: ${answer}`);
  }
}

const press = async (page, name) => (await settled(page)).getByRole("button", { name, exact: true }).first().click();

const path = async (page, estimator) =>
  (await table(page, `Path to ${estimator}: 25 °C`)).map((row) => `${row.Question} ${row.Answer.split(".")[0]}`);

scenario("a pilot follows the decision tree on CCQM-K17, and overrules it", async (open) => {
  const page = await open("compare");
  await paste(page, AT_25);
  await page.getByText("Suggested for these results: Hierarchical Gauss.").waitFor();
  assert.ok((await page.locator("#setting-estimator optgroup").count()) > 4);

  await press(page, "Follow the decision tree");
  assert.deepEqual(await path(page, "Hierarchical Gauss"), ["Consistent? No", "Symmetric? Yes", "Normal? Yes"]);
  await assertAnswer(page, "gauss");
  await page.getByText("Posterior of τ: 25 °C").waitFor();

  await press(page, "Overrule: not normal");
  assert.equal((await path(page, "Hierarchical Laplace"))[2], "Normal? No, overruled");
  await assertAnswer(page, "laplace");

  await press(page, "Overrule: not symmetric");
  assert.equal((await path(page, "Hierarchical skew")).length, 2);
  await assertAnswer(page, "skew");

  const text = (await exported(page, "Report (HTML")).toString();
  assert.match(text, /test of symmetry is overruled/);
  assert.doesNotMatch(text, /Let the test say/);

  await press(page, "Let the test say if symmetric");
  await press(page, "Let the test say if normal");
  await page.getByRole("button", { name: "As in the NIST Decision Tree" }).click();
  await assertAnswer(page, "tree-prior");
  await page.getByText("That uses them twice").waitFor();
});

scenario("a long sum shows its progress, can be cancelled, and runs again", async (open) => {
  const page = await open("compare");
  const withDof = AT_25.split("\n").map((line, index) => `${line},${index ? 5 : "Degrees of freedom"}`);
  await set(page, "estimator", "hierarchical-gauss");
  await paste(page, withDof.join("\n"));
  await settled(page);

  await set(page, "estimator", "hierarchical-skew");
  await page.waitForFunction(() => document.querySelector("progress")?.value > 0);
  await page.getByRole("button", { name: "Cancel" }).click();
  assert.match(await (await settled(page)).innerText(), /Summing the posterior was cancelled/);
  assert.deepEqual(await answers(page), ["Reference value awaited at 25 °C"]);

  await page.getByRole("button", { name: "Run again" }).click();
  await page.getByText("Posterior of τ: 25 °C").waitFor();
});

scenario("offline, the slow rows come on request, with the command's digits", async (open) => {
  const page = await open("compare");
  await set(page, "uncertainty", "correlated");
  await paste(page, AT_25);
  const row = async (label) => (await table(page, "All estimators: 25 °C")).find((own) => own.Estimator === label);
  assert.equal((await row("Hierarchical skew")).Use, "on request");

  const restore = await goOffline(page);
  try {
    await press(page, "Calculate the slow rows");
    assert.equal((await row("Hierarchical skew")).Value, Number(INDEPENDENT.get("skew value")).toFixed(4));

    for (const estimator of ["hierarchical-skew", "weighted-median"]) {
      await set(page, "estimator", estimator);
      const file = await exported(page, "Save study");
      assert.ok(JSON.parse(file).saved.headline["groups/0/u_reference"] > 0);
      assert.doesNotMatch(harned(["run", "-"], file), /Results differ/);
    }
  } finally {
    await restore();
  }
});

scenario("on a phone the tree has no WCAG 2.2 AA violation and does not scroll sideways", async (open) => {
  const page = await open("compare", { colorScheme: "dark", ...PHONE });
  await loadExample(page);
  await set(page, "estimator", "decision-tree");
  await unfoldAll(page);

  await page.evaluate(axe.source);
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await page.evaluate((runOnly) => window.axe.run({ runOnly, preload: false }), tags);
  assert.deepEqual(violations, []);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
});
