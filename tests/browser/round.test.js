import assert from "node:assert/strict";
import { strFromU8, unzipSync } from "fflate";
import jsQR from "jsqr";
import {
  PHONE,
  answers,
  arrive,
  clipboard,
  download,
  drop,
  exported,
  goOffline,
  harned,
  loadExample,
  menuItem,
  paste,
  scenario,
  set,
  settled,
  table,
  unfold,
  unpacked,
} from "./harness.js";

const LABS = { Aveiro: "6.8811", Braga: "6.9473", Coimbra: "6.8529" };
const ROUND = [
  "lab\tt (°C)\tpH\tU (k=2)\tContact",
  "Reference\t25\t6.8682\t0.0063\t",
  ...Object.entries(LABS).map(([lab, value]) => `${lab}\t25\t${value}\t0.02\tdesk at ${lab}`),
].join("\n");
const NAMES = new RegExp(Object.keys(LABS).join("|"), "i");

async function organise(open) {
  const page = await open("score");
  await paste(page, ROUND);
  await page.getByLabel("Title").fill("Phosphate 2027");
  await set(page, "sigma-value@25 °C", "0.02");
  await settled(page);
  await unfold(page, "Links for the participants");
  return page;
}

const link = (page, name) => page.getByLabel(name, { exact: true }).inputValue();

async function scanned(page, name) {
  const { pixels, side } = await page.getByRole("img", { name: `${name} as a QR code` }).evaluate((svg) => {
    const side = 4 * svg.viewBox.baseVal.width;
    const pen = new OffscreenCanvas(side, side).getContext("2d");
    pen.fillStyle = "white";
    pen.fillRect(0, 0, side, side);
    pen.fillStyle = "black";
    pen.scale(4, 4);
    pen.fill(new Path2D(svg.firstChild.getAttribute("d")));
    return { side, pixels: [...pen.getImageData(0, 0, side, side).data] };
  });
  return jsQR(Uint8ClampedArray.from(pixels), side, side).data;
}

scenario("the round link gives a participant the organiser's scores, on a phone and offline", async (open) => {
  const organiser = await organise(open);
  const official = (await table(organiser, "Scores (25 °C)")).find((row) => row.Laboratory === "Braga");
  const address = await scanned(organiser, "Round link");
  assert.equal(address, await link(organiser, "Round link"));
  assert.doesNotMatch(unpacked(address), new RegExp(`${NAMES.source}|${Object.values(LABS).join("|")}`));

  const phone = await open(address, PHONE);
  await settled(phone);
  const restore = await goOffline(phone);
  try {
    await phone.reload();
    await phone.getByLabel("Your readings").fill("6,9470 6,9476");
    await phone.getByLabel("Your uncertainty (±)").fill("0,02");
    assert.deepEqual(await answers(phone), [`25 °C: z′ = ${official["z′"]}, action; En = ${official.En}, action`]);
    assert.match(
      await (await settled(phone)).innerText(),
      /self-check, not the organiser's verdict[^]*points to a bias/,
    );
  } finally {
    restore();
  }
});

scenario("entries by file and by text merge into the round, and a second one is pointed out", async (open) => {
  const organiser = await organise(open);
  const address = await link(organiser, "Entry link");
  assert.doesNotMatch(unpacked(address), new RegExp(`${NAMES.source}|6\\.868|0\\.02`));
  const enter = async (lab, readings) => {
    const page = await open(address);
    await page.getByLabel("Your laboratory").fill(lab);
    await page.getByLabel("Your readings").fill(readings);
    await page.getByLabel("Your uncertainty (±)").fill("0.01");
    await unfold(page, "Your uncertainty components");
    await paste(page, "Component\tu\tSensitivity\nBuffer\t0.005\t1", page.getByLabel("Paste the table"));
    await arrive(page, () => page.goto(address));
    assert.equal(await page.getByLabel("Your readings").inputValue(), readings, "the link leads back to the draft");
    return page;
  };
  const file = async (page) => [
    "entry.json",
    (await download(page, page.getByRole("button", { name: "Download the entry file" }))).toString(),
  ];
  await drop(organiser, await file(await enter("Faro", "6.87 6.89")), await file(await enter("Faro", "7.5")));
  await organiser.getByText("“Faro” has sent a second entry, which was not added: 7.5 for 25 °C").waitFor();
  const faro = async () => (await table(organiser, "Scores (25 °C)")).filter((row) => row.Laboratory === "Faro");
  await organiser.locator("#notice:focus").waitFor();
  await organiser.keyboard.press("Tab");
  await organiser.keyboard.press("Enter");
  await organiser.getByText("replaced the first").waitFor();
  assert.notEqual(await organiser.evaluate(() => document.activeElement.tagName), "BODY");
  assert.deepEqual(
    (await faro()).map((row) => Number(row.Result)),
    [7.5],
  );
  await organiser.getByRole("button", { name: "Undo" }).click();
  await paste(organiser, `Dear organiser,\n${await link(await enter("Porto", "6.85"), "Entry text")}\nKind regards`);
  const rows = await table(organiser, "Scores (25 °C)");
  assert.deepEqual(
    rows.slice(3).map((row) => [row.Laboratory, Number(row.Result), row.U]),
    [
      ["Faro", 6.88, "0.010"],
      ["Porto", 6.85, "0.010"],
    ],
  );
  await paste(organiser, await link(await enter("Viseu", "6.86"), "Entry text"));
  await organiser.getByText("Added the results of “Viseu”").waitFor();
  assert.equal(await organiser.getByLabel("Paste data").inputValue(), "", "the next paste must not read it again");
  await unfold(organiser, "Audit of uncertainty");
  assert.ok((await table(organiser, "Findings")).some((row) => row.Finding === "no component for the temperature"));
});

scenario("a participant's sheet for three temperatures prints on one page, in every language", async (open) => {
  const page = await open("score");
  await loadExample(page);
  const sheets = [];
  for (const language of ["en", "pt", "es", "fr", "de"]) {
    await set(page, "sheet-language", language);
    sheets.push(...Object.values(unzipSync(await exported(page, "Participants' sheets"))));
  }
  assert.equal(sheets.length, 5 * 7);
  const printer = await page.context().newPage();
  for (const sheet of sheets) {
    await printer.setContent(strFromU8(sheet));
    assert.equal(
      (await printer.pdf({ preferCSSPageSize: true })).toString("latin1").match(/\/Type \/Page\b/g).length,
      1,
    );
  }
});

scenario("sheets tell of no other laboratory, and coded outputs of none", async (open) => {
  const page = await organise(open);
  const sheets = Object.values(unzipSync(await exported(page, "Participants' sheets"))).map((bytes) =>
    strFromU8(bytes),
  );
  assert.equal(sheets.length, 3);
  Object.entries(LABS).forEach(([lab, value], own) => {
    assert.deepEqual(
      sheets.map((sheet) => [sheet.includes(lab), sheet.includes(value)]),
      sheets.map((_, index) => [index === own, index === own]),
    );
  });

  await page.getByLabel("Title").fill("Round led by Braga");
  await set(page, "codes", "yes");
  const report = (await exported(page, "Report")).toString();
  await (await menuItem(page, "Copy link")).click();
  await page.getByText("Link copied").waitFor();
  for (const output of [report, unpacked(await clipboard(page)), await (await settled(page)).innerText()])
    assert.doesNotMatch(output, NAMES);
  const code = (await exported(page, "Key to the codes")).toString().match(/Braga,(\w+)/)[1];
  const reopened = JSON.parse(harned(["run", "-", "--json"], report)).groups[0].labs;
  assert.deepEqual(
    reopened.filter((row) => row.z_signal === "action").map((row) => row.lab),
    [code],
  );
});
