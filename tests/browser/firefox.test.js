import assert from "node:assert/strict";
import puppeteer from "puppeteer-core";
import { clipboard, loadExample, menuItem, program, scenario, settled } from "./harness.js";

const shown = () => [...document.querySelectorAll(".results :is(.answer, td)")].map((cell) => cell.textContent);

scenario("Firefox gives Chromium's digits in all four tools", async (open) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: program("FIREFOX", "firefox-esr") });
  try {
    for (const tool of ["ph", "compare", "score", "budget"]) {
      const page = await open(tool);
      await loadExample(page);
      await (await menuItem(page, "Copy link")).click();
      await page.getByText("Link copied").waitFor();
      await settled(page);
      const other = await firefox.newPage();
      await other.goto(await clipboard(page));
      await other.waitForSelector('.results[aria-busy="false"] canvas[width]', { timeout: 180_000 });
      const expected = await page.evaluate(shown);
      assert.ok(expected.length > 50);
      assert.deepEqual(await other.evaluate(shown), expected);
      await other.close();
    }
  } finally {
    await firefox.close();
  }
});
