// Drives the built site in Chromium, for the tests and the benchmark.

import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

/**
 * The program that an environment variable names, or else the one on PATH.
 * @param {string} variable
 * @param {string} name
 * @returns {string}
 */
export function program(variable, name) {
  return process.env[variable] ?? execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim();
}

/** @returns {Promise<import("playwright-core").Browser>} */
export function launch() {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  return chromium.launch({ executablePath: program("CHROMIUM", "chromium"), args });
}

/**
 * Makes the pool take this many workers.
 * @param {import("playwright-core").BrowserContext} context
 * @param {number} count
 * @returns {Promise<void>}
 */
export async function useWorkers(context, count) {
  await context.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), count);
}

/**
 * Waits until the results belong to the input, and gives their region.
 * @param {Page} page
 * @returns {Promise<import("playwright-core").Locator>}
 */
export async function settled(page) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.locator('main section[aria-busy="false"]').waitFor({ timeout: 600_000 });
  return page.locator("main section[aria-busy]");
}

/**
 * Does something that leads to another study, and waits for that one's results.
 * @param {Page} page
 * @param {() => Promise<unknown>} action
 * @returns {Promise<import("playwright-core").Locator>}
 */
export async function arrive(page, action) {
  const before = await page.locator("main > *").elementHandle();
  await action();
  await page.waitForFunction((element) => !element?.isConnected, before);
  return settled(page);
}

/**
 * @param {Page} page
 * @param {string} [title] Of the example; by default the first.
 * @returns {Promise<import("playwright-core").Locator>}
 */
export async function loadExample(page, title) {
  if (title) await page.getByLabel("More: examples").click();
  return arrive(page, () => page.getByRole("button", { name: title ?? "Load example" }).click());
}

/**
 * Types or chooses a setting, by its key in the study.
 * @param {Page} page
 * @param {string} key
 * @param {string} value
 * @returns {Promise<void>}
 */
export async function set(page, key, value) {
  const field = page.locator(`#setting-${key.replace(/[^a-zA-Z0-9-]/gu, (c) => `_${c.codePointAt(0)?.toString(16)}`)}`);
  const kind = await field.evaluate((element) => {
    element.closest("details")?.setAttribute("open", "");
    return /** @type {HTMLInputElement} */ (element).type;
  });
  if (kind === "select-one") await field.selectOption(value);
  else if (kind === "checkbox") await field.setChecked(value === "yes");
  else await field.fill(value);
}
