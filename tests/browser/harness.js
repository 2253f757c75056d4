// One Chromium and one server for each test file. Every test fails on a page error or a request that leaves the site.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { inflateSync } from "node:zlib";
import { launch, settled, useWorkers } from "../../scripts/site/browser.js";
import { serve } from "../../scripts/site/server.js";

export * from "../../scripts/site/browser.js";

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
export const site = { folder: process.env.HARNED_SITE ?? "dist" };
export const server = await serve(site, "/some/path/", 0);
const browser = await launch();
after(() => browser.close().then(server.close));

/** A test that gets `open(route, options)`, which opens the route in a clean profile. */
export function scenario(name, run) {
  test(name, async () => {
    const [contexts, faults] = [[], []];
    const open = async (route, { workers = 2, before, ...options } = {}) => {
      const permissions = ["clipboard-read", "clipboard-write"];
      const context = await browser.newContext({
        viewport: { width: 1440, height: 900 },
        locale: "en-GB",
        permissions,
        ...options,
      });
      contexts.push(context);
      context.setDefaultTimeout(Number(process.env.HARNED_PATIENCE_MS ?? 60_000));
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on(
        "console",
        (message) => /Content Security|panicked|reactive/.test(message.text()) && faults.push(message.text()),
      );
      context.on(
        "request",
        (request) => /^http/.test(request.url()) && !request.url().startsWith(server.url) && faults.push(request.url()),
      );
      await useWorkers(context, workers);
      await before?.(context);
      const page = await context.newPage();
      await page.goto(/^(http|file)/.test(route) ? route : `${server.url}#/${route}`);
      return page;
    };
    try {
      await run(open, faults);
      assert.deepEqual(faults, []);
    } finally {
      await Promise.all(contexts.map((context) => context.close()));
    }
  });
}

export const example = (tool, name) => readFileSync(`src/tools/${tool}/examples/${name}`, "utf8");

export function harned(args, input) {
  return execFileSync(process.env.HARNED_COMMAND ?? "target/debug/harned", args, { input, encoding: "utf8" });
}

/** Through the real clipboard. */
export async function paste(page, text, into = page.getByLabel("Paste data")) {
  await into.click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("Control+V");
  return settled(page);
}

export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export const answers = async (page) => (await settled(page)).locator(".answer").allInnerTexts();

/** The rows of the results table with this caption, as objects by column. */
export async function table(page, caption) {
  const [header, ...rows] = await (
    await settled(page)
  )
    .getByRole("table", { name: caption, exact: true })
    .evaluate((table) => [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent.trim())));
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

export async function unfold(page, title) {
  await page.locator("summary", { hasText: title }).first().click();
}

export async function unfoldAll(page) {
  await page.evaluate(() => document.querySelectorAll("details:not(.menu)").forEach((fold) => (fold.open = true)));
  await page.evaluate(() => new Promise((done) => setTimeout(() => requestAnimationFrame(done), 100)));
}

export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await file.path());
}

/** An item of the study's Export menu, or of the table or figure with this name. */
export async function menuItem(page, item, of) {
  await settled(page);
  await (of ? page.getByLabel(`Export: ${of}`, { exact: true }) : page.locator(".toolbar summary")).click();
  return page.getByRole("button", { name: item });
}

export const exported = async (page, item, of) => download(page, await menuItem(page, item, of));

export function upload(page, ...files) {
  const described = files.map(([name, content]) => ({
    name,
    mimeType: "application/octet-stream",
    buffer: Buffer.from(content),
  }));
  return page.locator("input[type=file]").first().setInputFiles(described);
}

export function drop(page, ...files) {
  return page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    files.forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
    document
      .querySelector("main")
      .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

/** Goes home, and gives the titles of the studies there. */
export async function titles(page) {
  await page.getByRole("link", { name: "Harned", exact: true }).click();
  await page.locator(".studies").waitFor();
  return (await page.locator(".studies a").allInnerTexts()).sort();
}

export const studyFile = (tool, parts) => JSON.stringify({ format: "harned-study", version: 2, tool, ...parts });

export const unpacked = (link) => inflateSync(Buffer.from(link.split("#/open/")[1], "base64url")).toString();

export async function goOffline(page) {
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  // The server has to go silent too: a service worker's own requests pass by the browser's switch.
  const folder = site.folder;
  site.folder = "nowhere";
  await page.context().setOffline(true);
  return () => (site.folder = folder);
}
