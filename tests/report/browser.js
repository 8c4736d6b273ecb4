// Runs ordflow in a folder of its own, and opens its pages in Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, afterEach } from "node:test";
import { pathToFileURL, fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ordflow-report-"));

export function shell(command) {
  const env = { ...process.env, PATH: `${root}/build:${process.env.PATH}`, DATA: `${root}/data` };
  return execFileSync("bash", ["-euo", "pipefail", "-c", command], {
    cwd: folder,
    env,
    encoding: "utf8",
    stdio: "pipe",
  });
}

export const write = (name, value) =>
  fs.writeFileSync(
    path.join(folder, name),
    typeof value === "string" ? value : JSON.stringify(value),
  );
export const read = (name) => fs.readFileSync(path.join(folder, name), "utf8");

export const browser = await chromium.launch({
  executablePath: shell("command -v chromium").trim(),
});
let faults = [];
let pages = 0;

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  const seen = faults;
  faults = [];
  assert.deepEqual(seen, []);
});
after(async () => {
  await browser.close();
  fs.rmSync(folder, { recursive: true });
});

/** The report of `files`. Any error, message or request on it fails the test. */
export async function open(files, hash = "", options = {}) {
  const file = path.join(folder, `page-${pages++}.html`);
  shell(`ordflow report ${files} -o ${file}`);
  const page = await browser.newPage({ viewport: { width: 1340, height: 1100 }, ...options });
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
  await page.goto(pathToFileURL(file).href + hash);
  page.bytes = fs.statSync(file).size;
  return page;
}

export async function go(page, hash) {
  await page.evaluate(
    (own) =>
      new Promise((done) => {
        addEventListener("hashchange", done, { once: true });
        location.hash = own;
      }),
    hash,
  );
}

export const details = async (page) =>
  (await page.locator("#details").innerText()).replace(/\s+/g, " ");

/** The cells of a table's body, as texts. */
export const rowsOf = (table) =>
  table
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.innerText)));

/** The pixel of a map's pane that is `right` and `down` of its centre. */
export async function pixel(page, right = 0, down = 0, pane = 0) {
  const box = await page.locator("canvas").nth(pane).boundingBox();
  return [box.x + box.width / 2 + right, box.y + box.height / 2 + down];
}

/** What the map says when that pixel is pointed at. */
export async function pointAt(page, ...place) {
  await page.mouse.move(...(await pixel(page, ...place)));
  return (await page.locator(".tooltip:visible").allInnerTexts()).join("");
}

/** How many pixels of a pane have exactly that colour, once it is drawn. */
export function countPixels(page, colour, pane = 0) {
  return page
    .locator("canvas")
    .nth(pane)
    .evaluate(async (canvas, hex) => {
      await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
      let count = 0;
      for (let at = 0; at < data.length; at += 4)
        count += wanted.every((own, i) => data[at + i] === own);
      return count;
    }, colour);
}

// West and East are joined both ways through the centre of the map. Optimized, 4 of West's 16 go
// directly and 12 over North; on shortest paths all go directly, for a congestion of 1.6.
write("kite.json", {
  name: "Kite",
  nodes: [
    ["West", 0, 0],
    ["East", 20, 0],
    ["North", 10, 5],
    ["Süd", 10, -5],
  ].map(([label, x, y], id) => ({ id, label, x, y })),
  edges: [
    [0, 1, 10],
    [1, 0, 10],
    [0, 2, 30],
    [2, 1, 30],
    [3, 1, 20],
  ].map(([source, target, capacity]) => ({ source, target, capacity })),
  commodities: [
    [0, 1, 16],
    [1, 0, 1],
    [3, 0, 2],
  ].map(([source, target, demand]) => ({ source, target, demand })),
});
shell(`ordflow solve kite.json --eps 1e-6 -o best.json
  ordflow evaluate kite.json --routing shortest -o today.json`);
