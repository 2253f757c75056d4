import assert from "node:assert/strict";
import {
  answers,
  arrive,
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
  unfold,
} from "./harness.js";

const K17 = example("compare", "ccqm-k17.csv");
const asGermanExcel = (csv) => csv.replaceAll(",", "\t").replaceAll(".", ",");

scenario(
  "a Harned run with decimal commas gives the pH that it was made from, and a cell can be left out",
  async (open) => {
    const page = await open("ph");
    await paste(page, asGermanExcel(example("ph", "harned-phosphate.csv")));
    await set(page, "depth", "40");
    await page.getByRole("button", { name: "Use I = 0.1 mol/kg" }).click();
    const rows = await table(page, "Results, with conventional uncertainties");
    [6.913, 6.8682, 6.8449].forEach((ph, group) => assert.ok(Math.abs(rows[group].pH - ph) < 0.0006, rows[group].pH));
    await page.getByLabel("Row 5, Potential").click();
    await page.getByRole("button", { name: "Leave out / take in" }).click();
    assert.deepEqual(
      (await table(page, "Cells")).filter((cell) => cell.Use).map((cell) => [cell.Place, cell.Use]),
      [["row 5", "left out"]],
    );
  },
);

scenario("the preset reproduces CCQM-K17's Table A8", async (open) => {
  const page = await open("compare");
  await paste(page, asGermanExcel(K17));
  await page.getByRole("button", { name: "As in CCQM-K17" }).click();
  const rows = await table(page, "Reference values");
  assert.deepEqual(
    rows.map((row) => row.Reference.slice(0, 5)),
    ["4.009", "4.015", "4.034"],
  );
  assert.deepEqual(
    [rows[0].u, rows[0]["Birge ratio"], rows[1].Reference, rows[2].Reference],
    ["0.00089", "2.85", "4.0156", "4.0343"],
  );
});

scenario("a round is scored, and a typo is marked at its cell until it is mended", async (open) => {
  const page = await open("score");
  await paste(page, "Labor\tpH\tU (k=2)\nA\t7,11\t0,08\nB\t6,9O\t");
  const typo = page.getByLabel("Row 2, Value");
  assert.equal(await typo.getAttribute("aria-invalid"), "true");
  assert.match(await (await settled(page)).innerText(), /row 2 \(B\).*6,9O.*letter O/);
  await typo.fill("6,95");
  for (const [key, value] of Object.entries({ "assigned-value": "7", "u-assigned": "0,03", "sigma-value": "0.04" }))
    await set(page, key, value);
  const [a, b] = await table(page, "Scores");
  assert.deepEqual(
    [a.z, a["z′"], a["ζ"], a.En, b["z′"], b.En, b.Signal],
    ["2.75", "2.20", "2.20", "1.10", "−1.00", "–", "acceptable"],
  );
});

scenario("a typed model gives QUAM's result, and a mistake is placed", async (open) => {
  const page = await open("budget");
  await paste(page, example("budget", "naoh.csv"));
  await set(page, "model", 'c = 1000 × rep × (gross − tare) × P / (molar_mass("C8H5O4K") × v)');
  assert.match(await (await settled(page)).innerText(), /character 64.*did you mean “V”/);
  await set(page, "model", 'c = 1000 × rep × (gross − tare) × P / (molar_mass("C8H5O4K") × V)');
  const [result, verdict] = await answers(page);
  assert.equal(result, "c = 0.10214 ± 0.00020 (k = 2)");
  assert.match(verdict, /confirms first order/);
});

scenario("one worker, two workers and the command give the same digits", async (open) => {
  const command = JSON.parse(harned(["compare", "-", "--leave-one-out", "--seed", "42", "--json"], K17));
  for (const workers of [1, 2]) {
    const page = await open("compare", { workers });
    await paste(page, K17);
    await set(page, "leave-one-out", "yes");
    await set(page, "seed", "42");
    const { headline } = JSON.parse(await exported(page, "Save study")).saved;
    assert.equal(page.workers().length, workers + 1);
    command.groups.forEach(({ labs }, group) => {
      for (const { lab, d, expanded_u } of labs) {
        assert.deepEqual(
          [headline[`groups/${group}/labs/@${lab}/d`], headline[`groups/${group}/labs/@${lab}/expanded_u`]],
          [d, expanded_u],
        );
      }
    });
  }
});

scenario("a long run shows early percentiles, and Cancel takes them away", async (open) => {
  const page = await open("compare");
  await loadExample(page);
  await set(page, "draws", "100000000");
  await page.getByText("These are early percentiles").waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  assert.match(await (await settled(page)).innerText(), /was cancelled/);
  assert.equal((await table(page, "Degrees of equivalence: 15 °C"))[0]["U(d)"], undefined);
  await set(page, "draws", "10000");
  assert.match((await table(page, "Degrees of equivalence: 15 °C"))[0]["U(d)"], /^0\.00\d\d$/);
});

scenario("offline after one visit, PBMC, workbooks and the help still work", async (open) => {
  const page = await open("compare");
  await paste(page, K17);
  const online = await table(page, "Degrees of equivalence: 15 °C");
  const restore = await goOffline(page);
  try {
    await page.reload();
    assert.deepEqual(await table(page, "Degrees of equivalence: 15 °C"), online);
    assert.equal((await exported(page, "Excel workbook", "Reference values")).subarray(0, 2).toString(), "PK");
    await page.getByRole("link", { name: "Guide" }).click();
    await page.getByRole("heading", { name: "Key comparisons" }).waitFor();
  } finally {
    restore();
  }
});

scenario("both buffers, pasted, lead to the capability figure", async (open) => {
  const page = await open("compare");
  await paste(page, example("compare", "both-buffers.csv"));
  await set(page, "estimator@CCQM-K19", "published");
  await set(page, "estimator", "weighted-mean-birge");
  await set(page, "link", "ccqm-k19.1");
  await set(page, "uncertainty", "independent");
  // The mean of NIST's three D in CCQM-K19.1's Tables 12 to 14.
  const rows = await table(page, "Capability over temperatures and buffers");
  assert.equal(rows.find((row) => row.Laboratory === "NIST" && row.Over === "borate").d, "0.0013");
  await page.getByRole("img", { name: /^Capability over temperatures and buffers/ }).press("ArrowRight");
  assert.match(await page.locator(".readout").innerText(), /^NRCCRM, phthalate: d = /);
});

scenario("the chain leads from a Harned run to a participant's En, and tells of a changed source", async (open) => {
  const page = await open("meter");
  await loadExample(page);
  await set(page, "certified@Standard 1", "");
  await set(page, "readings@Standard 1", "6.8 7.0 6.9");
  const meter = page.url();
  await arrive(page, () => page.getByRole("link", { name: "Primary pH" }).click());
  await loadExample(page);
  const run = page.url();
  const take = async (button, study) => {
    if (page.url() === run) await page.getByLabel("Which result").selectOption({ label: "pH of phosphate at 25 °C" });
    if (study) await page.getByLabel(`${button}: in which study`).selectOption({ label: study });
    await arrive(page, () => page.getByRole("button", { name: button }).click());
  };
  await take("A pH meter's standard", "Two-point calibration (synthetic)");
  const standard = page.locator("[id^=setting-certified]").first();
  const carried = await standard.inputValue();
  await page.getByRole("button", { name: "Undo" }).click();
  assert.equal(await standard.inputValue(), "");
  await page.getByRole("button", { name: "Redo" }).click();
  assert.equal(await standard.inputValue(), carried);
  await arrive(page, () => page.goto(run));
  await take("A round's assigned value");
  await page.getByLabel("Title").fill("Spring round");
  await set(page, "sigma-value@25 °C", "0.02");
  await settled(page);
  await unfold(page, "Links for the participants");
  const link = await page.getByLabel("Round link", { exact: true }).inputValue();
  await arrive(page, () => page.goto(link));
  await arrive(page, () => page.goto(meter));
  await take("My result in a round", "Spring round");

  const [primary, measured] = await table(page, "The chain, earliest first");
  // The sample reads 0.16 mV below the standard, on a slope of −58.5 mV.
  assert.ok(Math.abs(measured.Value - primary.Value - 0.16 / 58.5) < 0.0002);
  const [{ En }] = await table(page, "Your scores");
  assert.ok(Math.abs(En - 0.16 / 58.5 / (2 * Math.hypot(primary.u, measured.u))) < 0.01, En);

  await arrive(page, () => page.goto(run));
  await set(page, "depth", "400");
  await set(page, "u-hcl", "0.00002");
  await arrive(page, () => page.goto(meter));
  await page.getByRole("button", { name: "Take the new value" }).click();
  await page.getByText("has changed since").waitFor({ state: "detached" });
  assert.ok((await table(page, "The chain, earliest first"))[0].u > 1.5 * primary.u);
});

scenario("the validation page passes, with its version and browser", async (open) => {
  const page = await open("validation");
  assert.match((await answers(page))[0], /^All \d+ checks pass/);
  assert.match(await page.locator(".byline").innerText(), /^Harned \d.* \d{4}-\d\d-\d\d .*Chrome/);
});
