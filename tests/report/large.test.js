import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { countPixels, details, go, open, pixel, shell, write } from "./browser.js";

const roads = process.env.ORDFLOW_DATA && path.resolve(process.env.ORDFLOW_DATA, "tntp");

test("a page that leaves demands out says so, and still counts them", async () => {
  // Long names fill the page sooner than routes would.
  const count = 15_000;
  write("many.json", {
    edges: ["b", "c"].map((target) => ({ source: "a", target, capacity: 1e9 })),
    commodities: Array.from({ length: count }, (_, i) => ({
      source: "a",
      target: i === 0 ? "c" : "b",
      demand: i + 1,
      id: `${i}`.padEnd(1000, "x"),
    })),
  });
  shell("ordflow solve many.json --max-paths 1 -o r.json");
  const page = await open("r.json", "#edge=0");
  assert.ok(page.bytes < 12_500_000);
  const left = Number(
    (await page.locator(".omission").innerText()).match(/(\d+) of 15000 demands are left out/)[1],
  );
  assert.match(
    await details(page),
    new RegExp(`14999 demands cross it This page holds ${count - 1 - left} of them`),
  );
  await go(page, "#demand=1");
  assert.match(await details(page), /left out/);
  await go(page, "#demand=0"); // The smallest, but the only one on its edge.
  assert.match(await details(page), /1 on 1 path/);
  await go(page, "#demand=14999");
  assert.match(await details(page), /14999x+\) Demand 14999 15000 on 1 path/);
});

test("Berlin is whole in 10 MB, and a drag draws no street anew", { skip: !roads }, async () => {
  shell(`ordflow solve ${roads}/berlin-center_{net,trips}.tntp --norm topk:10 -o r.json`);
  const page = await open("r.json");
  assert.ok(page.bytes < 10e6);
  assert.deepEqual(await page.locator(".listings h2").allInnerTexts(), [
    "28376 edges",
    "49688 demands",
  ]);
  await countPixels(page, "#ffffff");
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate(() => {
    window.calls = { lineTo: 0, drawImage: 0 };
    for (const name of Object.keys(window.calls)) {
      const original = CanvasRenderingContext2D.prototype[name];
      CanvasRenderingContext2D.prototype[name] = function (...parameters) {
        window.calls[name]++;
        original.apply(this, parameters);
      };
    }
  });
  await page.mouse.move(...(await pixel(page, -600, 0)));
  await page.mouse.down();
  for (let step = 1; step <= 10; step++) {
    await page.mouse.move(...(await pixel(page, 10 * step - 600, 0)));
    await page.clock.runFor(20);
  }
  const moving = await page.evaluate(() => window.calls);
  assert.ok(moving.drawImage >= 10 && moving.lineTo < 100, JSON.stringify(moving));
  await page.clock.runFor(500);
  assert.ok((await page.evaluate(() => window.calls.lineTo)) > 20_000);
});
