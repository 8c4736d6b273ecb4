import assert from "node:assert/strict";
import { test } from "node:test";
import { countPixels, details, go, open, pointAt, read, rowsOf, shell, write } from "./browser.js";

const nameOf = ({ source, target }) => `${source} → ${target}`;

test("a demand shows its paths with their shares, in each result", async () => {
  const page = await open("best.json today.json", "#demand=0");
  assert.match(
    await details(page),
    /West → East Demand 0 .*16 on 2 paths 75% \(12\) .*West → North → East 25% \(4\) .*16 on 1 path 100%/,
  );
  // Only the level, direct link has many pixels of exactly the rim's colour.
  const whole = await countPixels(page, "#1d2530");
  await page.getByText("75%", { exact: true }).hover();
  const detour = await countPixels(page, "#1d2530");
  assert.ok(detour > 0 && whole - detour > 500, `${whole} and ${detour}`);
  await page.locator("#details").getByRole("link", { name: "North" }).click();
  assert.match(await details(page), /West → North Edge 2/);
});

// The reader takes most rows by a short cut, but not those with an escape in a name.
test("every edge and demand agrees with the result, in its order", async () => {
  shell(`ordflow generate grid --nodes 16 --commodities 40 --seed 5 |
    jq 'def odd: if . % 5 == 0 then "n\\"\\(.)" else . end; del(.nodes) | (.edges[], .commodities[]) |= (.source |= odd | .target |= odd)' |
    ordflow solve - --norm topk:9 -o r.json`);
  const { edges, commodities, prices } = JSON.parse(read("r.json"));
  const page = await open("r.json");
  const isClose = (text, value) => Math.abs(parseFloat(text) - value) <= 5e-3 * value;
  for (const [e, edge] of edges.entries()) {
    await go(page, `#edge=${e}`);
    const flowOf = ({ paths }) =>
      paths.reduce((sum, path) => sum + path.flow * path.edges.includes(e), 0);
    const users = commodities.filter(flowOf);
    const rows = await rowsOf(page.locator("#details .sheet"));
    assert.deepEqual(rows.map(([name]) => name).sort(), users.map(nameOf).sort());
    for (const [name, flow] of rows)
      assert.ok(isClose(flow, flowOf(users.find((own) => nameOf(own) === name))));
    const [, load, price] = (await details(page)).match(/Load (\S+) .* Price (\S+)/);
    assert.ok(isClose(load, edge.flow) && isClose(price, prices[e]));
  }
  for (const [index, { paths, demand }] of commodities.entries()) {
    await go(page, `#demand=${index}`);
    const shown = await page.locator("#details li").allInnerTexts();
    assert.equal(shown.length, paths.length);
    for (const { nodes, flow } of paths) {
      assert.ok(
        shown.some(
          (text) => text.endsWith(`\n${nodes.join(" → ")}`) && isClose(text, (100 * flow) / demand),
        ),
      );
    }
  }
});

test("what the page cannot show, it says", async () => {
  shell(`ordflow evaluate kite.json --routing ecmp -o ecmp.json; ordflow solve kite.json --no-paths -o bare.json
    ordflow solve $DATA/jobs.json -o jobs.json`);
  for (const [file, hash, text] of [
    ["best.json", "#edge=5", /No such edge They are numbered from 0 to 4/],
    ["best.json", "#edge=-1", /No such edge/],
    ["best.json", "#demand=x", /No such demand/],
    ["best.json", "#demand=0&result=7", /No such result/],
    ["ecmp.json best.json", "#edge=0", /An ECMP result lists no paths.*1 demand crosses it/],
    ["ecmp.json best.json", "#demand=0", /16 on 2 paths/],
    ["bare.json", "#demand=0", /Solve without --no-paths/],
    ["jobs.json", "#edge=0", /Resource 0 .*Load/],
    ["jobs.json", "#demand=0", /Demand 0 .*% by option/],
  ]) {
    assert.match(await details(await open(file, hash)), text);
  }
});

test("the search finds a name by its words, with the keys alone", async () => {
  const page = await open("best.json");
  await page.keyboard.type("/sud");
  await page.keyboard.press("Enter");
  assert.match(await details(page), /Süd Node 3, with 1 edge/);
  await page.getByRole("searchbox").fill("east -> west");
  assert.deepEqual((await page.locator(".hits a").allTextContents()).slice(0, 2), [
    "East → West edge",
    "East → West demand",
  ]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  assert.match(page.url(), /#demand=1$/);
  assert.equal(await page.evaluate(() => document.activeElement.id), "details");
  await page.keyboard.press("Escape");
  assert.equal(await page.locator("#details").isVisible(), false);
  await page.getByRole("searchbox").fill("nowhere");
  assert.match(await page.locator(".hits").innerText(), /Nothing/);
});

test("a table sorts all its rows, and marks the selected one", async () => {
  shell("ordflow solve $DATA/city.json --norm topk:10 -o city.json");
  const { edges } = JSON.parse(read("city.json"));
  const page = await open("city.json");
  const table = page.locator(".listings table").first();
  const capacities = edges.map(({ capacity }) => capacity);
  await table.getByRole("button", { name: "Capacity" }).click();
  assert.equal(Number((await rowsOf(table))[0][3]), Math.max(...capacities));
  await page.keyboard.press("Enter");
  assert.equal(Number((await rowsOf(table))[0][3]), Math.min(...capacities));
  await table.locator("tbody tr").nth(2).locator("td").nth(2).click();
  const name = await page.locator("#details h3").innerText();
  assert.equal(await table.locator(".selected a").innerText(), name);

  const advice = page.locator("#capacity table");
  await advice.getByRole("button", { name: "Capacity" }).click();
  const sorted = (await rowsOf(advice)).map((row) => Number(row[1]));
  assert.ok(sorted[0] > sorted.at(-1) && sorted.every((own, i) => i === 0 || own <= sorted[i - 1]));
});

test("names stay text everywhere", async () => {
  const name = '</script></title></svg><!--<script><img src=x onerror="window.ran=1">&amp;${1}';
  write("odd.json", {
    name,
    nodes: [
      { id: 1, label: name, x: 1, y: 1 },
      { id: `"${name}`, x: 2, y: 1 },
    ],
    edges: [{ source: 1, target: `"${name}`, capacity: 1, id: name }],
    commodities: [{ source: 1, target: `"${name}`, demand: 1, id: name }],
  });
  write("series.jsonl", { period: name, status: name, objective: 1 });
  shell("ordflow solve odd.json --max-paths 1 -o r.json; ordflow failures odd.json -o f.jsonl");
  const page = await open("r.json f.jsonl series.jsonl");
  const whole = `${name} → "${name} (${name})`;
  assert.equal(await page.locator("h1").innerText(), name);
  assert.ok((await pointAt(page)).startsWith(whole));
  for (const hash of ["#edge=0", "#demand=0", "#failure=0", "#node=0"]) {
    await go(page, hash);
    assert.ok((await details(page)).includes(name));
  }
  await page.getByRole("searchbox").fill("<img");
  assert.ok((await page.locator(".hits").innerText()).includes(whole));
  await page.locator("#series svg").hover();
  assert.ok((await page.locator(".tooltip:visible").innerText()).startsWith(`Period ${name}`));
  assert.deepEqual(
    await page.evaluate(() => [document.images.length, document.scripts.length, window.ran]),
    [0, 2, undefined],
  );
});
