// What a paste, a deletion or a drop may do to a round, and the links that come by mail.

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { arrive, drop, paste, scenario, server, settled, studyFile, table, unfold } from "./harness.js";

const ROUND = "lab,value,U (k=2)\nReference,7.00,0.06\nA,7.11,0.08\nB,7.02,0.08";
const OTHER = "lab,value\nReference,4.00\nZ,4.01";

const labs = async (page) => (await table(page, "Scores")).map((row) => row.Laboratory);
const entry = (lab, readings = "7.05") => studyFile("entry", { settings: { lab, readings } });
const linkTo = (file) => `${server.url}#/open/${deflateSync(file).toString("base64url")}`;
const filtered = (link) => `https://filter.example/?url=${encodeURIComponent(link)}&data=05%7C02`;

async function openRound(open) {
  const page = await open("score");
  await paste(page, ROUND);
  return page;
}

/** Brings back the newest of the earlier tables that has this description. */
async function bringBack(page, description) {
  await page.reload();
  await unfold(page, "Earlier tables");
  await page.getByRole("listitem").filter({ hasText: description }).first().getByRole("button").click();
}

scenario("a mail without a table leaves the round as it is, pasted or typed", async (open) => {
  const page = await openRound(open);
  const mails = [
    "Dear organiser,\nplease find our results attached.\nKind regards,\nAna",
    "Hello\nWe measured 6.87 at 25 °C\nAna Silva\nTel 234 567 890",
    "Dear organiser,\nsee you soon.\nAna Silva, chemist\nRua da Escola, 12\nPorto",
  ];
  for (const mail of mails) {
    await paste(page, mail);
    assert.deepEqual(await labs(page), ["A", "B"]);
    await page.getByText("your table was left as it is").waitFor();
  }

  await page.getByLabel("Paste data").fill(OTHER);
  assert.deepEqual(await labs(page), ["Z"]);
  await page.getByLabel("Paste data").fill(mails[0]);
  await settled(page);
  await page.reload();
  assert.deepEqual(await labs(page), ["Z"]);
});

scenario("a small table in a long mail replaces the round only when asked to", async (open) => {
  const page = await openRound(open);
  await paste(page, `Dear organiser\nHere they are\nSorry for the delay\n\n${OTHER}\n\nKind regards\nAna`);
  assert.deepEqual(await labs(page), ["A", "B"]);

  await page.getByRole("button", { name: "Replace the table with it" }).click();
  await page.getByText("The pasted table replaced 3 rows").waitFor();
  assert.equal(await page.getByLabel("Row 2, Laboratory").inputValue(), "Z");
});

scenario("what a paste replaced comes back after a reload, and so does the paste", async (open) => {
  const page = await openRound(open);
  await paste(page, OTHER);
  await bringBack(page, "(3 rows), before a paste");
  assert.deepEqual(await labs(page), ["A", "B"]);

  await bringBack(page, "(2 rows), before an earlier table was brought back");
  assert.deepEqual(await labs(page), ["Z"]);
});

scenario("cells that were deleted, cut or pasted over in the grid come back after a reload", async (open) => {
  const page = await openRound(open);
  const cell = page.getByLabel("Row 2, Laboratory");
  const withBlock = (key) => async () => {
    await page.keyboard.press("Shift+ArrowDown");
    await page.keyboard.press(key);
  };
  const losses = [
    () => page.getByRole("button", { name: "Delete rows" }).click(),
    withBlock("Delete"),
    withBlock("Control+X"),
    () => paste(page, "Dear organiser,\nthank you", cell),
  ];

  for (const lose of losses) {
    await cell.click();
    await lose();
    await settled(page);
    assert.notEqual(await cell.inputValue(), "A");
    await bringBack(page, "(3 rows)");
    assert.deepEqual(await labs(page), ["A", "B"]);
  }
});

scenario("links that a mail filter has percent-encoded are read", async (open) => {
  const page = await openRound(open);
  const [once, twice] = [filtered(linkTo(entry("Faro"))), filtered(filtered(linkTo(entry("Porto"))))];
  await paste(page, `Dear organiser,\n${once}\nand\n${twice}\nKind regards`);
  assert.deepEqual(await labs(page), ["A", "B", "Faro", "Porto"]);

  await arrive(page, () => page.goto(linkTo(entry("Viseu")).replace("#/open/", "#%2Fopen%2F")));
  assert.equal(await page.getByLabel("Your laboratory").inputValue(), "Viseu");
});

scenario("every link in angle brackets is read, also beside a damaged one or in the grid", async (open) => {
  const page = await openRound(open);
  const [faro, porto, viseu, braga] = ["Faro", "Porto", "Viseu", "Braga"].map((lab) => linkTo(entry(lab)));
  await paste(page, `<${faro}>\n<${porto}>`);
  assert.deepEqual(await labs(page), ["A", "B", "Faro", "Porto"]);

  await paste(page, `<${braga.slice(0, -30)}>\n<${viseu}>`);
  await page.getByText("Link 1: This link is damaged").waitFor();
  await paste(page, `Again:\n<${braga}>`, page.getByLabel("Row 2, Laboratory"));
  await page.getByText("Added the results of “Braga”").waitFor();
  assert.deepEqual(await labs(page), ["A", "B", "Faro", "Porto", "Viseu", "Braga"]);
});

/** Each entry in a drop of its own, all before the page has answered the first. */
function dropInSuccession(page, entries) {
  return page.evaluate((entries) => {
    for (const text of entries) {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "entry.json"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }
  }, entries);
}

scenario("drops in quick succession all join the round, and none hides another's question", async (open) => {
  const page = await openRound(open);
  await dropInSuccession(page, [entry("A", "7.5"), entry("Faro"), entry("Porto"), entry("Viseu")]);
  for (const lab of ["Faro", "Porto", "Viseu"]) await page.getByText(`Added the results of “${lab}”`).waitFor();
  assert.deepEqual((await labs(page)).sort(), ["A", "B", "Faro", "Porto", "Viseu"]);

  await page.getByRole("button", { name: "Replace the first" }).click();
  await page.getByText("replaced the first").waitFor();
  await bringBack(page, "before an entry was replaced");
  assert.equal(Number((await table(page, "Scores"))[0].Result), 7.11);
});

scenario("an edit made while an entry is being merged stays", async (open) => {
  const page = await openRound(open);
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      post.call(this, message);
      if (!message.Merge) return;

      Worker.prototype.postMessage = post;
      setTimeout(() => {
        const cell = document.getElementById("results-1-0");
        cell.value = "Aveiro";
        cell.dispatchEvent(new Event("input", { bubbles: true }));
      });
    };
  });
  await drop(page, ["entry.json", entry("Faro")]);
  await page.getByText("Added the results of “Faro”").waitFor();
  assert.deepEqual(await labs(page), ["Aveiro", "B", "Faro"]);
});
