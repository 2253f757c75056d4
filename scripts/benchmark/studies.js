// Tables for the benchmark. All but CCQM-K17's are synthetic.

import { readFileSync } from "node:fs";

/** @typedef {{ tool: string, table: string, settings: Record<string, string>, history?: string }} Study */

/** @type {(tool: string, name: string) => string[]} */
const example = (tool, name) => readFileSync(`src/tools/${tool}/examples/${name}`, "utf8").trim().split("\n");
/** @type {<T>(count: number, make: (index: number) => T) => T[]} */
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
/** A bell-shaped scatter that is the same in every run. @type {(index: number) => number} */
const scatter = (index) => Math.sin(12.9898 * index) + Math.sin(78.233 * index) + Math.sin(37.719 * index);

/** @type {(celsius?: number) => Study} */
export const k17 = (celsius) => ({
  tool: "compare",
  table: example("compare", "ccqm-k17.csv")
    .filter((line, index) => !index || !celsius || line.split(",")[1] === `${celsius}`)
    .join("\n"),
  settings: { "leave-one-out": "yes" },
});

/** At 25 °C, by another estimator. @type {(estimator: string) => Study} */
export const k17By = (estimator) => ({ ...k17(25), settings: { "leave-one-out": "yes", estimator } });

/** At 25 °C, by a consensus model. The degrees of freedom are made up. @type {(estimator: string, dof?: number) => Study} */
export function k17Model(estimator, dof) {
  const lines = k17(25).table.split("\n");
  const withDof = lines.map((line, index) => `${line},${index ? dof : "Degrees of freedom"}`);
  return { tool: "compare", table: (dof ? withDof : lines).join("\n"), settings: { estimator } };
}

/** @type {() => Study} */
export const quam = () => ({
  tool: "budget",
  table: example("budget", "naoh.csv").join("\n"),
  settings: { model: 'rep * 1000 * (gross - tare) * P / (molar_mass("C8H5O4K") * V)' },
});

/** Results dealt in turn to `groups` groups, three temperatures to a buffer. @type {(results: number, groups: number) => Study} */
export function comparison(results, groups) {
  const row = (/** @type {number} */ index) => {
    const [group, lab] = [index % groups, Math.floor(index / groups)];
    return `B${Math.floor(group / 3)},${[15, 25, 37][group % 3]},L${lab},${(7 + 0.002 * scatter(index)).toFixed(4)},0.00${10 + (index % 17)}`;
  };
  return {
    tool: "compare",
    table: ["buffer,t/°C,lab,value,u", ...times(results, row)].join("\n"),
    settings: { "leave-one-out": "yes" },
  };
}

/** @type {(labs: number, assigned: string, sigma: string) => Study} */
export const round = (labs, assigned, sigma) => ({
  tool: "score",
  table: ["lab,value,U (k=2)", ...times(labs, (lab) => `L${lab},${(7 + 0.02 * scatter(lab)).toFixed(3)},0.03`)].join(
    "\n",
  ),
  settings: { assigned, "sigma-pt": sigma },
});

/** With each laboratory's score in so many earlier rounds. @type {(labs: number, rounds: number) => Study} */
export function scheme(labs, rounds) {
  /** @type {(lab: number) => string} */
  const scores = (lab) => times(rounds, (earlier) => scatter(lab + labs * earlier).toFixed(2)).join(",");
  const header = ["Laboratory", ...times(rounds, (earlier) => `Round ${earlier + 1}`)].join(",");

  const history = [header, ...times(labs, (lab) => `L${lab},${scores(lab)}`)].join("\n");
  return { ...round(labs, "algorithm-a", "algorithm-a"), history };
}

/** Each sample in duplicate with its U, under two header rows. @type {(labs: number, samples: number) => string} */
export function sideBySide(labs, samples) {
  const above = ["", ...times(samples, (sample) => `Sample ${sample + 1},,`)];
  const header = ["Laboratory", ...times(samples, () => "Rep 1,Rep 2,U (k=2)")];

  /** @type {(lab: number, sample: number) => string} */
  const cells = (lab, sample) => {
    const own = 4 + sample + 0.02 * scatter(lab + labs * sample);
    return `${own.toFixed(3)},${(own + 0.004 * scatter(lab)).toFixed(3)},0.03`;
  };
  const rows = times(labs, (lab) => [`L${lab}`, ...times(samples, (sample) => cells(lab, sample))]);
  return [above, header, ...rows].map((row) => row.join(",")).join("\n");
}

/** The borate example's buffer cells, again for each buffer. @type {(buffers: number) => Study} */
export function run(buffers) {
  const lines = example("ph", "harned-borate.csv");
  const copies = times(buffers - 1, (copy) =>
    lines.filter((line) => line.startsWith("borate")).map((line) => `${copy}${line}`),
  );
  return { tool: "ph", table: [...lines, ...copies.flat()].join("\n"), settings: { propagation: "residuals" } };
}

/** @type {(inputs: number) => Study} */
export const budget = (inputs) => ({
  tool: "budget",
  table: [
    "name,value,distribution,u",
    ...times(inputs, (input) => `x${input},1,${input % 2 ? "normal" : "rectangular"},0.001`),
  ].join("\n"),
  settings: { model: times(inputs, (input) => `x${input}`).join(" * ") },
});

/** Two acid cells and eight of borate, each read every ten seconds. @type {(rows: number) => string} */
export function log(rows) {
  const row = (/** @type {number} */ index) => {
    const cell = index % 10;
    const m = cell < 2 ? 0.01 : 0.005 * Math.floor(cell / 2);
    const volts = cell < 2 ? 0.46371 : 0.222 + 0.05916 * (9.24 - Math.log10(m));
    const noisy = volts + 1e-5 * scatter(cell) + 2e-6 * scatter(index);
    return `${cell < 2 ? "HCl" : "borate"},C${cell},${10 * Math.floor(index / 10)},25,${m},${noisy.toFixed(7)},101325`;
  };
  return ["Solution,Cell,Time (s),t (°C),m (mol/kg),E (V),p (Pa)", ...times(rows, row)].join("\n");
}
