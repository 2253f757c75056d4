// The cache that serves the site without a network.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { answers, arrive, goOffline, loadExample, scenario, site } from "./harness.js";

const WORKER = "calculation_worker_bg.wasm";

async function whileOffline(page, run) {
  const restore = await goOffline(page);
  try {
    await page.reload();
    await run();
  } finally {
    restore();
    await page.context().setOffline(false);
  }
}

function assertCalculatesOffline(page) {
  return whileOffline(page, async () => {
    await arrive(page, () => page.getByRole("link", { name: "Run a proficiency test" }).click());
    await loadExample(page);
    assert.match((await answers(page)).join(), /25 °C/);
  });
}

/** The length of each cached file, by its address. */
function cached(page) {
  return page.evaluate(async () => {
    const lengths = {};
    for (const name of await caches.keys()) {
      const cache = await caches.open(name);
      for (const request of await cache.keys())
        lengths[request.url] = (await (await cache.match(request))?.blob())?.size;
    }
    return lengths;
  });
}

async function assertHeals(page, damage) {
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const whole = await cached(page);
  await page.evaluate(damage, WORKER);
  assert.notDeepEqual(await cached(page), whole);

  await page.reload();
  for (let tries = 0; tries < 50 && !isDeepStrictEqual(await cached(page), whole); tries++)
    await page.waitForTimeout(200);
  assert.deepEqual(await cached(page), whole);
  await assertCalculatesOffline(page);
}

scenario("the help's index and every page that it lists open offline", async (open) => {
  const page = await open("");
  await whileOffline(page, async () => {
    await page.getByRole("link", { name: "Help", exact: true }).click();
    await page.locator("article h1").waitFor();
    const routes = await page.locator("article a[href^='#/help/']").evaluateAll((links) => links.map((a) => a.href));
    assert.ok(routes.length > 5, await page.locator("article").innerText());

    for (const route of routes) {
      await page.goto(route);
      await page.reload();
      assert.notEqual(await page.locator("article h1").innerText(), "There is no such page");
    }
  });
});

scenario("a cache that was cleared fills again at the next visit", async (open) => {
  await assertHeals(await open(""), async () => {
    for (const name of await caches.keys()) await caches.delete(name);
  });
});

scenario("a damaged file in the cache is replaced at the next visit", async (open) => {
  await assertHeals(await open(""), async (file) => {
    const cache = await caches.open((await caches.keys())[0]);
    const request = (await cache.keys()).find((request) => request.url.endsWith(file));
    await cache.put(request, new Response("half"));
  });
});

async function outcomeOfInstalling(page) {
  for (let tries = 0; tries < 300; tries++) {
    await page.waitForTimeout(200);
    const outcome = await page.evaluate(async () => {
      const registration = await navigator.serviceWorker.getRegistration();
      if (registration?.active) return "installed";
      return registration ? undefined : "refused";
    });
    if (outcome) return outcome;
  }
}

scenario("a half-uploaded site is not cached, and the whole one is", async (open) => {
  const original = site.folder;
  const half = mkdtempSync(join(tmpdir(), "harned-"));
  cpSync(original, half, { recursive: true });
  const worker = join(
    half,
    readdirSync(half).find((file) => file.startsWith("release-")),
    WORKER,
  );
  writeFileSync(worker, readFileSync(worker).subarray(0, 100_000));

  site.folder = half;
  let page;
  try {
    let started;
    page = await open("", { before: (context) => void (started = context.waitForEvent("serviceworker")) });
    await started;
    assert.equal(await outcomeOfInstalling(page), "refused");
  } finally {
    site.folder = original;
    rmSync(half, { recursive: true });
  }

  await page.reload();
  await assertCalculatesOffline(page);
});
