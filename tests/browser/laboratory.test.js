// The primary laboratory's job, from its logger to a participant's score. All readings are synthetic.

import assert from "node:assert/strict";
import axe from "axe-core";
import {
  answers,
  arrive,
  download,
  example,
  loadExample,
  paste,
  scenario,
  set,
  settled,
  table,
  unfold,
  upload,
} from "./harness.js";

const click = (page, name) => page.getByRole("button", { name }).first().click();
const take = (page, name) => arrive(page, () => click(page, name));

async function pasteInto(page, title, text) {
  const fold = page.locator("details.fold", { has: page.locator("summary", { hasText: title }) });
  if ((await fold.getAttribute("open")) === null) await fold.locator("summary").first().click();
  await paste(page, text, fold.locator("textarea.paste"));
}

async function certificate(page) {
  await settled(page);
  return (await download(page, page.getByRole("button", { name: "Download the certificate" }))).toString();
}

scenario("a logger's file becomes a certified buffer, and then a participant's En", async (open) => {
  const page = await open("ph");
  await upload(page, ["bath-3.csv", example("ph", "logged-carbonate.csv")]);
  await page.getByLabel("Title").fill("Run 41");
  await (await settled(page)).getByText("includes readings that have not settled").first().waitFor();

  // The page's own proposals lead to the result.
  for (const proposal of [/^Use .* for HCl/, /^Use .* for carbonate/, "back to time zero", "Use I = 0.1"]) {
    await click(page, proposal);
    await settled(page);
  }
  await set(page, "depth", "40");
  await set(page, "u-hcl", "0.00001");
  await set(page, "u-temperature", "0.008");

  // The log was worked back from pH 10.012.
  const [primary] = await table(page, "Results, with conventional uncertainties");
  assert.ok(Math.abs(primary.pH - 10.012) < 2 * primary.u && primary.u < 0.0012, JSON.stringify(primary));

  await take(page, "A certified buffer's pH");
  await pasteInto(
    page,
    "Between bottles",
    "Bottle\tpH\nA\t10.011\nA\t10.011\nB\t10.012\nB\t10.012\nC\t10.013\nC\t10.013",
  );
  await pasteInto(page, "Stability", "Month\tpH\n0\t10.0121\n6\t10.0118\n12\t10.0121");
  await set(page, "shelf-life", "12");

  // The bottles' means have s = 0.001, and the slope has u = 0.0001/√12 for each month.
  const expanded = 2 * Math.hypot(primary.u, 0.001, 0.0001 * Math.sqrt(12));
  const [, value, stated] = (await answers(page))[0].match(/^pH (\S+) ± (\S+) \(k = 2\) at 25 °C$/);
  assert.ok(Math.abs(value - primary.pH) < 0.00006 && Math.abs(stated - expanded) < 0.00007, stated);
  assert.match(await certificate(page), /class="stamp">Draft/);

  await page.getByRole("region", { name: "Method" }).locator("summary", { hasText: "Certificate" }).click();
  for (const [label, text] of [
    ["Producer", "Institute <North>"],
    ["Batch", "C-9"],
    ["Date of certification", "2026-05-31"],
    ["Authorised by", "Head of the laboratory"],
  ]) {
    await page.getByLabel(label, { exact: true }).fill(text);
  }

  // The run warned of the components that were left empty.
  assert.match(await certificate(page), /class="stamp">Draft/);
  await page.getByLabel("I have reviewed").check();

  const sheet = await page.context().newPage();
  await sheet.setContent(await certificate(page));
  const printed = await sheet.locator("main").innerText();
  for (const words of ["Institute <North>", "carbonate", "C-9", value, stated, "“Run 41”", "Until 2027-05-31"]) {
    assert.ok(printed.includes(words), words);
  }
  assert.doesNotMatch(printed, /draft/i);
  assert.equal((await sheet.pdf({ format: "A4" })).toString("latin1").match(/\/Type\s*\/Page\b/g).length, 1);

  await sheet.evaluate(axe.source);
  const { violations } = await sheet.evaluate(() => window.axe.run({ runOnly: ["wcag2a", "wcag2aa"], preload: false }));
  assert.deepEqual(violations, []);
  await sheet.close();

  await take(page, "A round's assigned value");
  await set(page, "sigma-value@25 °C", "0.02");
  await settled(page);
  await unfold(page, "Links for the participants");

  const participant = await open(await page.getByLabel("Round link", { exact: true }).inputValue());
  await participant.getByLabel("Your readings").fill("10.03");
  await set(participant, "expanded@25 °C", "0.02");
  const [{ En }] = await table(participant, "Your scores");
  assert.ok(Math.abs(En - (10.03 - value) / Math.hypot(0.02, expanded)) < 0.01, En);
});

scenario("a certificate becomes the next differential cell's standard at every temperature", async (open) => {
  const page = await open("certify");
  await loadExample(page);
  const standards = await table(page, "Characterisation, bottles and stability");

  await take(page, "A differential cell's standard");
  await page.getByText("paste its readings").waitFor();
  await click(page, "Show me");

  // 59.16 µV and 61.54 µV are 0.001 in pH at these temperatures.
  await pasteInto(page, "Differential cell", "t (°C)\tΔE (µV)\n25\t-58.16\n25\t-60.16\n37\t60.54\n37\t62.54");
  const secondary = await table(page, "Characterisation, bottles and stability");
  assert.deepEqual(
    secondary.map((row) => row.pH),
    [(+standards[1].pH + 0.001).toFixed(4), (standards[2].pH - 0.001).toFixed(4)],
  );
  assert.match(await certificate(page), /The certified buffer Equimolal phosphate buffer, batch P-01/);
});

scenario("a budget of sources needs no model, and a model's names show their subscripts", async (open) => {
  const page = await open("budget");
  await paste(page, "Source\tValue\tDivisor\tSensitivity\nStandard\t0.06\t2\t1\nBath\t0.4\t√4\t0.2");
  assert.equal((await answers(page))[0], "u = 0.050 and U = 0.10 (k = 2)");

  await loadExample(page);
  assert.equal(await page.locator(".answer sub").first().textContent(), "_NaOH");
});

scenario("the home page has the participant first, and then the chain", async (open) => {
  const page = await open("");
  const links = await page.locator(".tasks a").evaluateAll((all) => all.map((link) => link.hash.slice(2)));

  assert.deepEqual(links, ["check", "ph", "compare", "certify", "budget", "meter", "score"]);
  assert.equal(await page.locator(".tasks li h3").last().textContent(), "Score");
});
