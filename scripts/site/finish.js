// Trunk's last step: adds the help, puts the workers in a folder named after the release,
// and tells the page and the service worker what the release holds.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { marked } from "marked";

const site = process.env.TRUNK_STAGING_DIR ?? "";

/** @returns {string[]} */
function files() {
  const all = readdirSync(site, { recursive: true, encoding: "utf8" });
  return all
    .filter((file) => statSync(join(site, file)).isFile())
    .map((file) => file.replaceAll(sep, "/"))
    .sort();
}

/**
 * @param {string} file
 * @param {string} mark
 * @param {string} text
 */
function fillIn(file, mark, text) {
  const before = readFileSync(join(site, file), "utf8");
  if (!before.includes(mark)) throw new Error(`${file} lacks ${mark}`);
  writeFileSync(
    join(site, file),
    before.replace(mark, () => text),
  );
}

/**
 * @param {string | Buffer} content
 * @returns {string} In Base64.
 */
function sha256(content) {
  return createHash("sha256").update(content).digest("base64");
}

/** @param {string} folder */
function writeHelp(folder) {
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync("docs").filter((name) => name.endsWith(".md"))) {
    const html = marked
      .parse(readFileSync(join("docs", name), "utf8"), { async: false })
      .replace(/href="([a-z-]+)\.md[^"]*"/g, 'href="#/help/$1"')
      .replaceAll("<table>", '<div class="scrolls" tabindex="0" role="group" aria-label="Table"><table>')
      .replaceAll("</table>", "</table></div>");
    writeFileSync(join(folder, name.replace(/md$/, "html")), html);
  }
}

writeHelp(join(site, "release/help"));
for (const file of readdirSync(site).filter((file) => file.includes("worker"))) {
  renameSync(join(site, file), join(site, "release", file));
}

const digest = createHash("sha256");
files().forEach((file) => digest.update(file).update(readFileSync(join(site, file))));
const name = `release-${digest.digest("hex").slice(0, 16)}`;
renameSync(join(site, "release"), join(site, name));

const startScript = readFileSync(join(site, "index.html"), "utf8").match(/<script[^>]*>([^]*?)<\/script>/)?.[1] ?? "";
fillIn("index.html", "START_SCRIPT_HASH", `'sha256-${sha256(startScript)}'`);
fillIn("index.html", "RELEASE_FOLDER", `${name}/`);

/** @type {Record<string, string>} */
const hashes = {};
for (const file of files().filter((file) => file !== "sw.js" && file !== "index.html")) {
  hashes[file] = sha256(readFileSync(join(site, file)));
}
fillIn("sw.js", '{ name: "", files: {} }', JSON.stringify({ name, files: hashes }));

// In development a reload should show the latest build, not a cached one.
if (process.env.TRUNK_PROFILE === "debug") rmSync(join(site, "sw.js"));
