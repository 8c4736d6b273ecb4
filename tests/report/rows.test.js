import assert from "node:assert/strict";
import { test } from "node:test";
import { countPixels, details, open, pointAt, rowsOf, shell, write } from "./browser.js";

shell(`jq '.directed = false | del(.edges[1])' kite.json > links.json
  ordflow failures links.json --routing shortest --eps 1e-6 -o links.jsonl
  ordflow solve links.json -o intact.json`);

test("failures alone have a verdict, a map and a line at capacity", async () => {
  const page = await open("links.jsonl");
  assert.match(
    await page.locator("#verdict").innerText(),
    /Of 4 failures, 1 cuts demand off. Under the given routing, 3 overload .* 1.9, in 2 of them. .*intact network too.* 1.9; 0 failures make it worse. After rerouting, 2 overload .*For 2 failures it is proven/,
  );
  assert.equal(await page.locator("#failures .capacity").count(), 1);
  assert.deepEqual(
    (await rowsOf(page.locator("#failures table"))).map((row) => row[1]),
    ["overloads", "overloads", "cuts demand off, overloads until rerouted", "fits"],
  );
  assert.match(await pointAt(page), /West – East\nFailures that close it, given routing: 0.6333/);
  assert.ok((await countPixels(page, "#e0319b")) > 0);
  await page.locator("#failures a").first().click();
  assert.match(await details(page), /rerouted 1.9 .*the worst edge is West – East/);
});

test("rows without ends take the map of a result of their network, and of no other", async () => {
  shell(
    `jq -c 'del(.ends, .nodes)' links.jsonl > old.jsonl; ordflow solve $DATA/city.json -o city.json`,
  );
  const page = await open("intact.json old.jsonl");
  await page.locator("#failures a").first().click();
  assert.equal(await page.locator('[aria-pressed="true"]').innerText(), "Failures, given routing");
  assert.match(
    await (await open("city.json old.jsonl")).locator("#failures").innerText(),
    /do not say where their edges lie/,
  );
  assert.equal(await (await open("city.json links.jsonl")).locator("canvas").count(), 2);
});

test("a series counts its overloaded periods, and shows the one that is pointed at", async () => {
  write("day.csv", "time,source,target,demand\nam,0,1,8\nnoon,0,1,60\npm,0,1,20\n");
  shell("ordflow series kite.json day.csv --routing shortest --eps 1e-6 -o day.jsonl");
  const page = await open("day.jsonl today.json best.json");
  assert.match(
    await page.locator("#verdict").innerText(),
    /1 period is overloaded, at worst to 1.5 .* noon.* given routing overloads 2/,
  );
  await page.locator("#series svg").hover();
  const readout = () => page.locator(".tooltip:visible").innerText();
  assert.equal(await readout(), "Period noon\noptimized: 1.5\ngiven routing: 6");
  await page.locator("#series .readable").press("ArrowRight");
  assert.match(await readout(), /^Period pm\noptimized: 0.5/);

  const colours = (part) =>
    page.locator(`${part} .badge i`).evaluateAll((dots) => dots.map((dot) => dot.style.background));
  assert.deepEqual(await colours("#series"), (await colours("#verdict")).reverse());
});
