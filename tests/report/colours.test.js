// The page's colours, as Chromium shows them to the colour-blind.

import assert from "node:assert/strict";
import { test } from "node:test";
import { browser, open } from "./browser.js";

// CIELAB, from sRGB.
function lab(channels) {
  const linear = channels.map((own) =>
    own <= 10 ? own / 255 / 12.92 : ((own / 255 + 0.055) / 1.055) ** 2.4,
  );
  const [x, y, z] = [
    [0.4339, 0.3762, 0.1899],
    [0.2126, 0.7152, 0.0722],
    [0.0177, 0.1095, 0.8728],
  ]
    .map((row) => row.reduce((sum, weight, i) => sum + weight * linear[i], 0))
    .map((own) => (own > 0.008856 ? Math.cbrt(own) : 7.787 * own + 16 / 116));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

async function seenWith(deficiency, colours) {
  const page = await browser.newPage();
  await page.setContent(
    colours
      .map(
        (own, i) =>
          `<i style="position:fixed;top:0;left:${10 * i}px;padding:5px;background:${own}"></i>`,
      )
      .join(""),
  );
  await (
    await page.context().newCDPSession(page)
  ).send("Emulation.setEmulatedVisionDeficiency", { type: deficiency });
  const seen = await page.evaluate(
    async ([bytes, count]) => {
      const context = new OffscreenCanvas(10 * count, 10).getContext("2d");
      context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
      return Array.from({ length: count }, (_, i) =>
        [...context.getImageData(10 * i + 5, 5, 1, 1).data].slice(0, 3),
      );
    },
    [[...(await page.screenshot())], colours.length],
  );
  return seen.map(lab);
}

const distance = (a, b) => Math.hypot(...a.map((own, i) => own - b[i]));
const nearest = (some, others) =>
  Math.min(...some.flatMap((a) => others.map((b) => distance(a, b))));
const darkens = (scale) => scale.every((own, i) => i === 0 || own[0] < scale[i - 1][0] - 5);

for (const deficiency of ["none", "protanopia", "deuteranopia", "tritanopia"]) {
  test(`the scales darken, and their meanings stay apart, with ${deficiency}`, async () => {
    const page = await open("today.json best.json best.json best.json");
    const colours = (swatches) =>
      swatches.evaluateAll((all) => all.map((own) => own.style.background).filter(Boolean));
    const keyOf = async (view) =>
      seenWith(deficiency, await colours(page.locator(".pictures .key").nth(view).locator("i")));
    const congestion = await keyOf(0);
    const [load, overload] = [congestion.slice(1, 7), congestion.slice(7)];
    const difference = await keyOf(4);
    const [first, second] = [difference.slice(1, 4), difference.slice(4)];
    const results = await seenWith(deficiency, await colours(page.locator("#verdict .badge i")));
    assert.deepEqual([overload.length, second.length, results.length], [3, 3, 4]);
    assert.ok([load, overload, first, second].every(darkens));
    // A distance of 2 is just noticeable.
    assert.ok(nearest(load, overload) > 30, `load and overload: ${nearest(load, overload)}`);
    assert.ok(nearest(first, second) > 15, `difference: ${nearest(first, second)}`);
    results.forEach((own, i) =>
      assert.ok(nearest([own], results.slice(i + 1)) > 20, `result ${i}`),
    );
  });
}
