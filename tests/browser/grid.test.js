import assert from "node:assert/strict";
import { PHONE, clipboard, paste, scenario, settled, table } from "./harness.js";

const cell = (page, row, role) => page.getByLabel(`Row ${row}, ${role}`, { exact: true });
const focused = (page) => page.evaluate(() => document.activeElement.getAttribute("aria-label"));

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

scenario("the grid works by keyboard as a spreadsheet does", async (open) => {
  const page = await open("score");
  await paste(page, "lab\tvalue\nReference\t7\nA\t1\nB\t2");
  await cell(page, 2, "Laboratory").click();
  await press(page, "Tab", "5", "Enter", "F2", "5", "ArrowLeft", ".", "ArrowUp", "Shift+ArrowDown", "Control+C");
  assert.equal(await clipboard(page), "5\r\n2.5");
  await press(page, "Delete");
  assert.equal(await cell(page, 2, "Value").inputValue(), "");
  await press(page, "Control+Z", "Control+Z");
  assert.deepEqual(
    (await table(page, "Scores")).map((row) => row.Result),
    ["5", "2"],
  );
  await press(page, "Control+Y");
  await paste(page, "C\t3\nD\t4\n", cell(page, 3, "Laboratory"));
  assert.deepEqual(
    (await table(page, "Scores")).map((row) => row.Laboratory),
    ["A", "C", "D"],
  );
  await press(page, "Escape", "Tab", "Tab", "Enter");
  assert.deepEqual(
    (await table(page, "Scores")).map((row) => row.Laboratory),
    ["A", "D"],
  );
});

scenario("of 5 000 rows only a few are in the page, and the last can be reached", async (open) => {
  const page = await open("score");
  await paste(page, ["lab,value", ...Array.from({ length: 5000 }, (_, row) => `L${row},7.${row % 10}`)].join("\n"));
  await cell(page, 1, "Laboratory").click();
  await press(page, "Control+End");
  await settled(page);
  assert.equal(await focused(page), "Row 5000, Value");
  assert.ok((await page.locator(".grid tbody tr").count()) < 40);
});

scenario("an ambiguous header is a question, and its answer settles it", async (open) => {
  const page = await open("compare");
  await paste(page, "LAB\tVALUE\tU\nA\t10.0\t3\nB\t20.0\t4");
  await page.getByRole("button", { name: "Expanded U" }).click();
  assert.deepEqual(
    (await table(page, "Degrees of equivalence: all results")).map((row) => row.u),
    ["1.5", "2.0"],
  );
  assert.equal(
    await page.getByLabel("Role of column 3").evaluate((menu) => menu.selectedOptions[0].text),
    "Expanded U",
  );
});

scenario("headers and cells are not cut, even in a wide font", async (open) => {
  const page = await open("score", PHONE);
  await page.evaluate(() => (document.body.style.fontFamily = "monospace"));
  await paste(page, "Laboratory\tReading 1\tExpanded uncertainty (k=2)\nlittle institute\t6.86821111\t0.02");
  const cut = (fields) =>
    fields.filter((f) => f.scrollWidth > f.clientWidth || f.scrollHeight > f.clientHeight).map((f) => f.value);
  await cell(page, 1, "Laboratory").waitFor();
  assert.deepEqual(await page.locator(".grid :is(input, textarea)").evaluateAll(cut), []);
});
