// Trunk's last step: adds the help and the languages, puts the workers in a folder named after the release,
// and tells the page and the service worker what the release holds.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { transformSync } from "esbuild";
import { po } from "gettext-parser";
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

/**
 * @param {string} source A folder of pages in Markdown.
 * @param {string} folder
 */
function writeHelp(source, folder) {
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(source).filter((name) => name.endsWith(".md"))) {
    const html = marked
      .parse(readFileSync(join(source, name), "utf8"), { async: false })
      .replace(/href="([a-z-]+)\.md[^"]*"/g, 'href="#/help/$1"')
      .replaceAll("<table>", '<div class="scrolls" tabindex="0" role="group" aria-label="Table"><table>')
      .replaceAll("</table>", "</table></div>");
    writeFileSync(join(folder, name.replace(/md$/, "html")), html);
  }
}

/**
 * In the form that `src/language/catalogue.rs` loads. A text that is not finished stays English.
 * @param {string} language
 * @param {string} folder
 */
function writeCatalogue(language, folder) {
  const { translations } = po.parse(readFileSync(join("locales", language, "texts.po")));
  const pairs = Object.values(translations[""])
    .filter(({ msgid, msgstr, comments }) => msgid && msgstr[0] && !comments?.flag?.includes("fuzzy"))
    .flatMap(({ msgid, msgstr }) => [msgid, msgstr[0]]);

  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${language}.txt`), pairs.join("\0"));
}

/**
 * Trunk's own minifier cannot read what wasm-bindgen writes.
 * @param {string} file
 */
function minify(file) {
  const loader = file.endsWith(".css") ? "css" : "js";
  const { code } = transformSync(readFileSync(join(site, file), "utf8"), { loader, minify: true, charset: "utf8" });
  writeFileSync(join(site, file), code);
}

// The service worker is left as it is, because it is filled in below.
files()
  .filter((file) => /\.(css|js)$/.test(file) && file !== "sw.js")
  .forEach(minify);

writeHelp("docs", join(site, "release/help"));
for (const language of readdirSync("locales")) {
  writeHelp(join("locales", language), join(site, "release/help", language));
  writeCatalogue(language, join(site, "release/languages"));
}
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
