// The participant's forms on a phone: pasting, the keypad, languages and sharing. All numbers are synthetic.

import assert from "node:assert/strict";
import { PHONE, answers, loadExample, paste, scenario, set, settled } from "./harness.js";

const values = (fields) => fields.evaluateAll((inputs) => inputs.map((input) => input.value));

scenario("cells pasted into a field spread over the self-check, and can be taken back", async (open) => {
  const page = await open("check", PHONE);
  const readings = page.getByLabel("Your readings");

  await paste(page, "4,01\t4,02\t0,03", readings);
  assert.deepEqual(await values(page.locator("#setting-readings, #setting-expanded")), ["4,01 4,02", "0,03"]);

  await paste(page, "4,01\t0,03\n6,86\t0,02\n9,18\t0,04", page.getByLabel("Assigned value", { exact: true }));
  await page.getByRole("button", { name: "Take it back" }).click();
  await settled(page);
  assert.deepEqual(await values(readings), ["4,01 4,02"]);

  // As a phone's keyboard pastes: without a paste event.
  await readings.focus();
  await page.keyboard.insertText("4,01\n6,86\n9,18");
  await page.getByRole("group", { name: "Sample 3" }).first().waitFor();
  assert.deepEqual(await values(readings), ["4,01", "6,86", "9,18"]);
});

scenario("an unclear paste changes nothing until it is answered", async (open) => {
  const page = await open("check", PHONE);
  await paste(page, "pH\tUncertainty\n4.01\t0.03");
  assert.equal(await page.getByLabel("Your readings").inputValue(), "");

  await page.getByRole("button", { name: "Standard (u)" }).click();
  assert.equal(await page.getByLabel("Your uncertainty (±)").inputValue(), "0.06");
});

scenario("the number keypad can enter several readings, and a negative one", async (open) => {
  const page = await open("check", PHONE);
  const readings = page.getByLabel("Your readings");
  assert.equal(await readings.getAttribute("inputmode"), "decimal");

  await readings.tap();
  await page.keyboard.type("6,87");
  await page.getByRole("button", { name: "Add a reading" }).tap();
  await page.keyboard.type("6,88");
  await page.getByRole("button", { name: "Minus sign" }).tap();
  assert.equal(await readings.inputValue(), "6,87 -6,88");
});

scenario(
  "the browser's language chooses, the menu changes it, and the organiser's pages stay English",
  async (open) => {
    const page = await open("check", { ...PHONE, locale: "de-AT" });
    await page.getByLabel("Ihre Messwerte").fill("7.11");
    await set(page, "assigned-value", "7");
    await set(page, "sigma-value", "0.05");
    assert.deepEqual(await answers(page), ["z′ = 2,20, Warnung"]);

    await page.getByLabel("Sprache").selectOption("fr");
    await page.getByLabel("Vos lectures").waitFor();
    await page.reload();
    assert.deepEqual(await answers(page), ["z′ = 2,20, alerte"]);
    await page.getByRole("link", { name: "Guide" }).click();
    await page.getByRole("heading", { name: "Participer à une campagne" }).waitFor();
    assert.equal(await page.locator("html").getAttribute("lang"), "fr");

    await page.goto(page.url().replace(/#.*/, "#/score"));
    await loadExample(page);
    assert.match((await answers(page))[0], /\d\.\d/);
    assert.equal(await page.locator("html").getAttribute("lang"), "en");
  },
);

scenario("nothing of a score is cut off on a phone, in any language", async (open) => {
  const page = await open("check", PHONE);
  const header = "Sample\tRep 1\tRep 2\tU\tAssigned value\tU assigned\tσpt";
  const rows = ["A\t4.10\t4.12", "B\t3.71\t3.72", "C\t4.00\t4.01"].map((row) => `${row}\t0.08\t4.00\t0.06\t0.04`);
  await paste(page, [header, ...rows].join("\n"));

  for (const language of ["en", "pt", "es", "fr", "de"]) {
    await page.locator("select.language").selectOption(language);
    await page.locator(`html[lang=${language}] .verdict`).first().waitFor();
    await settled(page);
    const overflows = await page
      .locator("html, #results .scrolls")
      .evaluateAll((boxes) => boxes.map((box) => box.scrollWidth - box.clientWidth));
    assert.deepEqual(overflows, [0, 0, 0], language);
  }
});

scenario("Share hands the entry to the browser in one tap", async (open) => {
  const before = (context) => context.addInitScript(() => (navigator.share = async (data) => (window.shared = data)));
  const page = await open("entry", { ...PHONE, before });
  await page.getByLabel("Your laboratory").fill("Faro");
  await page.getByLabel("Your readings").fill("6.87");
  await settled(page);

  await page.getByRole("button", { name: "Share" }).tap();
  const { text } = await (await page.waitForFunction(() => window.shared)).jsonValue();
  assert.ok(text.includes(await page.getByLabel("Entry text", { exact: true }).inputValue()));
});
