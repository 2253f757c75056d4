// Times the release site's real workers through the page. docs/performance.md explains each figure.

import { execFileSync } from "node:child_process";
import { launch, set, settled, useWorkers } from "../site/browser.js";
import { serve } from "../site/server.js";
import * as studies from "./studies.js";

/** @typedef {import("playwright-core").Page} Page */

const [server, browser] = await Promise.all([serve({ folder: "dist" }, "/", 0), launch()]);

/** @type {(values: number[]) => number} */
const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/**
 * @template T
 * @param {import("./studies.js").Study} study
 * @param {number} workers
 * @param {(page: Page) => Promise<T>} measure
 * @returns {Promise<T>}
 */
async function withStudy({ tool, table, settings, history }, workers, measure) {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await useWorkers(context, workers);
  const page = await context.newPage();
  await page.goto(`${server.url}#/${tool}`);
  for (const [key, value] of Object.entries(settings)) await set(page, key, value);
  await page.getByLabel("Paste data").focus();
  await page.evaluate((text) => navigator.clipboard.writeText(text), table);
  await page.keyboard.press("Control+V");
  await (await settled(page)).locator(".answer").first().waitFor();
  if (history) {
    const file = { name: "history.csv", mimeType: "text/csv", buffer: Buffer.from(history) };
    await page.locator("input[type=file]").last().setInputFiles(file);
    await page.getByRole("heading", { name: "Over rounds" }).waitFor();
  }
  return measure(page).finally(() => context.close());
}

/**
 * Median seconds from the request to the workers until their results are back.
 * @param {Page} page
 * @param {number} runs
 * @param {"seed" | "tau-prior"} [key] The setting whose change starts a run.
 */
async function inWorkers(page, runs, key = "seed") {
  const seconds = [];
  for (let run = 0; run < runs; run++) {
    // Waiting happens within the page, because Playwright's polling would take a share of the cores.
    const timed = page.evaluate(
      async ({ key, value }) => {
        const field = /** @type {HTMLInputElement} */ (document.querySelector(`#setting-${key}`));
        await new Promise((done) => {
          new PerformanceObserver((marks, watcher) =>
            marks.getEntriesByName("monte-carlo-end").forEach(() => done(watcher.disconnect())),
          ).observe({ type: "mark" });
          field.value = value;
          field.dispatchEvent(new InputEvent("input", { bubbles: true }));
        });
        return performance.measure("run", "monte-carlo-start", "monte-carlo-end").duration / 1000;
      },
      { key, value: key === "seed" ? `${Date.now()}` : `0.003${run}` },
    );
    seconds.push(await timed);
    await page.waitForTimeout(500);
  }
  return median(seconds);
}

/** Median milliseconds from a keystroke in the grid to the frame with new results, and the page's longest stall. @type {(page: Page) => Promise<{ time: number, stall: number }>} */
async function edit(page) {
  const { times, stall } = await page.evaluate(async () => {
    const cell = /** @type {HTMLInputElement} */ (
      [...document.querySelectorAll(".grid tbody tr:nth-child(2) .numeric input")].find(
        (input) => /** @type {HTMLInputElement} */ (input).value.length > 2,
      ) ?? document.querySelector(".grid .numeric input")
    );
    const outcome = /** @type {Element} */ (document.querySelector(".outcome"));
    const [times, original] = [/** @type {number[]} */ ([]), cell.value];
    let stall = 0;
    new PerformanceObserver((list) =>
      list.getEntries().forEach((task) => (stall = Math.max(stall, task.duration))),
    ).observe({ type: "longtask" });
    for (let digit = 1; digit < 10; digit++) {
      const start = performance.now();
      await new Promise((done) => {
        new MutationObserver((_, watcher) => outcome.matches(".stale") || done(watcher.disconnect())).observe(outcome, {
          attributes: true,
        });
        cell.value = `${original}${original.includes(".") ? "" : "."}${digit}`;
        cell.dispatchEvent(new InputEvent("input", { bubbles: true }));
      });
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      times.push(performance.now() - start);
      await new Promise((done) => setTimeout(done, 100));
    }
    return { times, stall };
  });
  return { time: median(times), stall };
}

/** The largest WebAssembly memory among the workers, which never shrinks. @type {(page: Page) => Promise<string>} */
async function memory(page) {
  const sizes = page
    .workers()
    .map((worker) => worker.evaluate(async () => (await wasm_bindgen()).memory.buffer.byteLength).catch(() => 0));
  return `${(Math.max(...(await Promise.all(sizes))) / 1e6).toFixed(0)} MB`;
}

/** Gives the seconds that Monte Carlo took. @type {(name: string, study: import("./studies.js").Study, runs?: number) => Promise<number>} */
async function describe(name, study, runs = 1) {
  return withStudy(study, 2, async (page) => {
    const seconds = study.tool === "score" ? 0 : await inWorkers(page, runs);
    const figures = [...(seconds ? [`Monte Carlo ${seconds.toFixed(2)} s`] : []), await memory(page)];

    const { time, stall } = await edit(page);
    figures.push(`edit ${time.toFixed(0)} ms, longest stall ${stall ? stall.toFixed(0) : "< 50"} ms`);
    console.log(`${name}: ${figures.join(", ")}`);
    return seconds;
  });
}

/** `plain` is DerSimonian–Laird's time on one worker. @type {(plain: number) => Promise<void>} */
async function describeEstimators(plain) {
  for (const estimator of ["mandel-paule", "reml"]) {
    const seconds = await withStudy(studies.k17By(estimator), 1, (page) => inWorkers(page, 5));
    console.log(`PBMC by ${estimator}: ${seconds.toFixed(2)} s, ${(seconds / plain).toFixed(1)} times as long`);
  }
}

/** `baseline` is NumPy's PBMC, in seconds. @type {(baseline: number) => Promise<void>} */
async function describeModels(baseline) {
  const inTasks = (/** @type {Page} */ page) => inWorkers(page, 3, "tau-prior");

  for (const estimator of ["hierarchical-gauss", "hierarchical-laplace"]) {
    const { time } = await withStudy(studies.k17Model(estimator), 2, edit);
    const withDof = await withStudy(studies.k17Model(estimator, 5), 2, inTasks);
    const share = (time / 1000 / baseline).toFixed(3);
    console.log(`${estimator}: edit ${time.toFixed(0)} ms, ${share} of NumPy; with ν = 5, ${withDof.toFixed(2)} s`);
  }

  const skew = await withStudy(studies.k17Model("hierarchical-skew"), 2, inTasks);
  const withDof = await withStudy(studies.k17Model("hierarchical-skew", 5), 2, inTasks);
  console.log(`hierarchical-skew: ${skew.toFixed(2)} s; with ν = 5, ${withDof.toFixed(2)} s`);
}

/** The command's seconds. @type {(study: import("./studies.js").Study, threads: number) => number} */
function byCommand({ table }, threads) {
  const env = { ...process.env, RAYON_NUM_THREADS: `${threads}` };
  const start = performance.now();
  execFileSync("target/release/harned", ["compare", "-", "--leave-one-out", "--json"], {
    input: table,
    env,
    maxBuffer: 1e8,
  });
  return (performance.now() - start) / 1000;
}

function describeCommand() {
  const [small, large] = [studies.comparison(171, 15), studies.comparison(1710, 150)];
  const usual = median([1, 2, 3].map(() => byCommand(small, 2)));
  const [one, two] = [byCommand(large, 1), byCommand(large, 2)];

  console.log(`The command, 1 710 results: ${two.toFixed(1)} s, two threads ${(one / two).toFixed(2)} times one`);
  console.log(`Ten times the results in the command: ${(two / usual).toFixed(1)} times as long`);
}

/** Median milliseconds from a paste into `study` until its results show. @type {(study: import("./studies.js").Study, table: string) => Promise<number>} */
async function pastingInto(study, table) {
  const times = [];
  for (let run = 0; run < 3; run++) {
    times.push(await withStudy(study, 2, (page) => page.evaluate(timePaste, table)));
  }
  return median(times);
}

/** @type {(labs: number, samples: number) => Promise<number>} */
function pasting(labs, samples) {
  const study = { tool: "score", table: studies.sideBySide(5, 2), settings: { assigned: "median" } };
  return pastingInto(study, studies.sideBySide(labs, samples));
}

/** Runs in the page. @type {(table: string) => Promise<number>} */
async function timePaste(table) {
  const outcome = /** @type {Element} */ (document.querySelector(".outcome"));
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", table);

  const start = performance.now();
  await new Promise((done) => {
    const watcher = new MutationObserver(() => outcome.matches(".stale") || done(watcher.disconnect()));
    watcher.observe(outcome, { attributes: true });
    document
      .querySelector("textarea.paste")
      ?.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  return performance.now() - start;
}

/** @type {() => Promise<void>} */
async function describePasting() {
  const usual = await pasting(200, 8);
  const longer = (await pasting(2000, 8)) / usual;
  const wider = (await pasting(200, 80)) / usual;

  console.log(`Pasting 200 laboratories × 8 samples: ${usual.toFixed(0)} ms`);
  console.log(`Ten times the rows: ${longer.toFixed(1)} times as long; the columns: ${wider.toFixed(1)}`);
}

/** Median milliseconds. @type {(table: string) => number} */
function logByCommand(input) {
  const times = [1, 2, 3].map(() => {
    const start = performance.now();
    execFileSync("target/release/harned", ["ph", "-", "--json"], { input });
    return performance.now() - start;
  });
  return median(times);
}

/** @type {() => Promise<void>} */
async function describeLogs() {
  const [usual, tenfold] = [studies.log(10_000), studies.log(100_000)];
  const study = { tool: "ph", table: studies.log(100), settings: {} };

  for (const [where, short, long] of /** @type {const} */ ([
    ["page", await pastingInto(study, usual), await pastingInto(study, tenfold)],
    ["command", logByCommand(usual), logByCommand(tenfold)],
  ])) {
    const ratio = (long / short).toFixed(1);
    console.log(`A log of 10 000 rows in the ${where}: ${short.toFixed(0)} ms; of 100 000, ${ratio} times as long`);
  }
}

/** @type {{ pbmc: number, budget: number }} */
const numpy = JSON.parse(execFileSync("python3", ["scripts/benchmark/baseline.py"], { encoding: "utf8" }));
const one = await withStudy(studies.k17(25), 1, (page) => inWorkers(page, 9));
const two = await withStudy(studies.k17(25), 2, (page) => inWorkers(page, 9));
const budget = await withStudy(studies.quam(), 1, (page) => inWorkers(page, 5));
console.log(
  `PBMC: one worker ${(numpy.pbmc / one).toFixed(1)} times NumPy, two workers ${(one / two).toFixed(2)} times one`,
);
console.log(`QUAM A2: one worker ${(numpy.budget / budget).toFixed(1)} times NumPy`);
await describeEstimators(one);
await describeModels(numpy.pbmc);

if (!process.argv.includes("--quick")) {
  await describe("Comparison, CCQM-K17", studies.k17());
  const usual = await describe("Comparison, 171 results in 5 buffers", studies.comparison(171, 15), 3);
  const tenfold = await describe("Comparison, 1 710 results in 50 buffers", studies.comparison(1710, 150));
  console.log(`Ten times the results: ${(tenfold / usual).toFixed(1)} times as long`);
  describeCommand();
  await describe("Comparison, 500 laboratories", studies.comparison(500, 1));
  for (const labs of [500, 5000]) {
    await describe(`Round, ${labs} laboratories, Algorithm A`, studies.round(labs, "algorithm-a", "algorithm-a"));
    await describe(`Round, ${labs} laboratories, Q/Hampel`, studies.round(labs, "q-hampel", "q"));
  }
  await describe("Round, 500 laboratories, 10 earlier rounds", studies.scheme(500, 10));
  await describePasting();
  await describe("Harned run, 39 cells", studies.run(1));
  await describe("Harned run, 390 cells", studies.run(14));
  await describeLogs();
  for (const inputs of [15, 150]) await describe(`Budget, ${inputs} inputs`, studies.budget(inputs));
  const longest = await withStudy(studies.k17(), 2, async (page) => {
    await set(page, "draws", "100000000");
    return `${(await inWorkers(page, 1)).toFixed(0)} s, ${await memory(page)}`;
  });
  console.log(`CCQM-K17, 10⁸ draws: ${longest}`);
}

await browser.close();
server.close();
console.log(
  JSON.stringify({
    one_worker_s: one,
    two_workers_s: two,
    numpy_s: numpy.pbmc,
    budget_s: budget,
    numpy_budget_s: numpy.budget,
  }),
);
