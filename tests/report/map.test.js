import assert from "node:assert/strict";
import { test } from "node:test";
import { countPixels, details, open, pixel, pointAt, shell, write } from "./browser.js";

const OVERLOAD = "#a3150c";
const INK = "#1d2530";

test("the map fills the width, and a click tells the two directions apart", async () => {
  const page = await open("best.json");
  assert.equal((await page.locator("canvas").boundingBox()).width, 1280);
  assert.equal(await pointAt(page, 0, 3), "West → East\nCongestion: 0.4 (4 of 10)");
  await page.mouse.click(...(await pixel(page, 0, 3)));
  assert.match(await details(page), /West → East Edge 0.* Load 4 .*1 demand crosses it/);
  await page.mouse.click(...(await pixel(page, 0, -3)));
  assert.match(await details(page), /East → West Edge 1.*2 demands cross it/);
  assert.match(page.url(), /#edge=1$/);
  await page.goBack();
  await page.getByText("Edge 0").waitFor();
  await page.mouse.click(...(await pixel(page, 0, 60)));
  assert.equal(await page.locator("#details").isVisible(), false);
});

test("dragging, the wheel and the keys move the map", async () => {
  const page = await open("best.json");
  const isLinkAt = async (down) => (await pointAt(page, 0, down + 3)).startsWith("West → East");
  await page.mouse.move(...(await pixel(page, 0, 0)));
  await page.mouse.down();
  await page.mouse.move(...(await pixel(page, 0, 100)), { steps: 4 });
  await page.mouse.up();
  assert.deepEqual(
    [await isLinkAt(0), await isLinkAt(100), page.url().includes("#")],
    [false, true, false],
  );
  await page.keyboard.press("ArrowDown");
  assert.ok(await isLinkAt(20));
  await page.keyboard.press("+");
  assert.ok(await isLinkAt(30));
  await page.keyboard.press("0");
  assert.ok(await isLinkAt(0));

  // Twice the size, about a point 50 below the link.
  await page.mouse.move(...(await pixel(page, 0, 50)));
  const wheeled = page.evaluate(
    () => new Promise((done) => addEventListener("wheel", () => done())),
  );
  await page.evaluate(() => {});
  await page.mouse.wheel(0, -300);
  await wheeled;
  assert.deepEqual([await isLinkAt(0), await isLinkAt(-50)], [false, true]);
  await page.getByRole("button", { name: "Show all" }).click();
  assert.ok(await isLinkAt(0));
  await page.mouse.wheel(0, 200); // With all in sight, it scrolls the page.
  await page.evaluate(
    () => new Promise((done) => (scrollY > 0 ? done() : addEventListener("scroll", () => done()))),
  );
});

test("compared results share the view, and have a map of their difference", async () => {
  const page = await open("today.json best.json");
  assert.ok((await countPixels(page, OVERLOAD)) > 1000);
  await page.locator("canvas").press("ArrowUp");
  await page.getByRole("button", { name: "Optimized for the worst edge" }).click();
  assert.equal(await countPixels(page, OVERLOAD), 0);
  assert.match(await pointAt(page, 0, 83), /Shortest routes: 1.6 .*\nOptimized.*: 0.4/);
  await page.getByRole("button", { name: "Difference" }).click();
  assert.ok((await countPixels(page, "#6a2c8f")) > 1000);
  assert.match(
    await page.locator(".stage").innerText(),
    /falls by up to 1.2 and rises by up to 0.4/,
  );
  await page.getByRole("button", { name: "Side by side" }).click();
  await page.getByRole("button", { name: "Show all" }).click();
  await page.locator("canvas").first().press("ArrowDown");
  assert.match(await pointAt(page, 0, -77, 1), /^West → East/);
});

test("results with other edges are matched by their ends, and other networks get their own map", async () => {
  shell(`jq '.edges = [{source: 0, target: 3, capacity: 9}] + (.edges | reverse)' kite.json |
    ordflow solve - --eps 1e-6 -o more.json; ordflow solve $DATA/ring.mcf -o ring.json`);
  const page = await open("best.json more.json ring.json", "#edge=4");
  assert.match(await details(page), /Süd → East.* Load 2 Capacity 20 .* Capacity 20 /);
  assert.equal(await page.locator("canvas").count(), 2);
  await page.locator("#map-1 .listings a").first().click();
  assert.deepEqual(
    [await page.locator("#details").isVisible(), await page.locator("#details-1").isVisible()],
    [false, true],
  );
});

test("parallel edges are matched by their ids", async () => {
  write("links.csv", "id,source,target,capacity\nold,a,b,10\nnew,a,b,90\nbc,b,c,90\ncd,c,d,90\n");
  write("demands.csv", "source,target,demand\na,d,50\n");
  shell(`ordflow solve links.csv demands.csv -o both.json
    grep -v ^old links.csv > fewer.csv; ordflow solve fewer.csv demands.csv -o one.json`);
  assert.match(
    await details(await open("both.json one.json", "#edge=0")),
    /\(old\).*not in this result/,
  );
});

test("the address brings back the tab and the selection", async () => {
  const page = await open("today.json best.json", "#edge=2");
  await page.getByRole("button", { name: "Difference" }).click();
  await page.locator("#details").getByRole("link", { name: "West → East" }).click();
  await page.reload();
  assert.equal(
    await page.locator('[aria-pressed="true"]').innerText(),
    "Optimized for the worst edge",
  );
  assert.match(await details(page), /West → East Demand 0/);
});

test("an edge between nodes in one place can be seen", async () => {
  write("stack.json", {
    nodes: [0, 1, 2].map((id) => ({ id, x: 1 + 9 * (id === 2), y: 1 })),
    edges: [0, 1].map((source) => ({ source, target: source + 1, capacity: 1 })),
    commodities: [{ source: 0, target: 1, demand: 2 }],
  });
  shell("ordflow solve stack.json -o r.json");
  assert.ok((await countPixels(await open("r.json"), OVERLOAD)) > 10);
});

test("a chip has heat maps by direction and layer, and shows a net's tree", async () => {
  shell("ordflow solve $DATA/layers.gr --norm-limit 1 --max-paths 1 -o chip.json");
  const page = await open("chip.json");
  const titles = () => page.locator(".pane h3").allInnerTexts();
  assert.deepEqual(await titles(), ["Horizontal wires", "Vertical wires"]);
  assert.match(await pointAt(page, 5, 5, 0), /^\d,(\d),1 – \d,\1,1\n/);
  assert.match(await pointAt(page, 5, 5, 1), /^(\d),\d,2 – \1,\d,2\n/);
  await page.getByLabel("Layer", { exact: true }).selectOption("Layer 2");
  assert.deepEqual(await titles(), ["Layer 2, vertical"]);
  assert.equal(await countPixels(page, INK), 0);
  await page.getByRole("link", { name: "clock" }).click();
  assert.match(await details(page), /clock Demand 0 1 on 1 tree .*Its leaves/);
  assert.ok((await countPixels(page, INK)) > 300);
});

test("shed demand and added capacity are on the map", async () => {
  shell(`ordflow solve kite.json --demand-scale 3 --shed --eps 1e-6 -o shed.json
    ordflow solve kite.json --demand-scale 3 --expand --eps 1e-6 -o expand.json`);
  const page = await open("shed.json expand.json");
  const marks = async () => [
    (await countPixels(page, "#e0319b")) > 0,
    (await countPixels(page, "#ffe14d")) > 0,
  ];
  assert.deepEqual(await marks(), [true, false]);
  await page.getByRole("button", { name: "Cheapest added capacity" }).click();
  assert.deepEqual(await marks(), [false, true]);
  await page.locator("#shed a").first().click();
  assert.match(await details(page), /8 of it \(16.7%\) is shed/);
});

test("without scripts and in print, each view is a picture", async () => {
  const still = await open("today.json best.json", "", { javaScriptEnabled: false });
  const printed = await open("today.json best.json");
  await printed.emulateMedia({ media: "print" });
  for (const page of [still, printed]) {
    assert.equal(await page.locator("svg.picture:visible").count(), 3);
    assert.equal(await page.locator("#worst table:visible").count(), 2);
    assert.equal(await page.locator("canvas:visible, input:visible").count(), 0);
  }
});

test("no two names overlap in a picture, and a phone needs no sideways scrolling", async () => {
  shell(
    "ordflow generate geometric --nodes 400 --commodities 5 --seed 3 | ordflow solve - -o r.json",
  );
  const page = await open("r.json");
  await page.emulateMedia({ media: "print" });
  const boxes = await page
    .locator(".place")
    .evaluateAll((all) => all.map((own) => own.getBoundingClientRect().toJSON()));
  const meet = (a, b) =>
    a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  assert.ok(boxes.length > 50 && boxes.length < 400);
  assert.ok(!boxes.some((a) => boxes.some((b) => meet(a, b))));
  const phone = await open("today.json best.json", "#edge=0", {
    viewport: { width: 380, height: 700 },
  });
  assert.equal(await phone.evaluate(() => document.documentElement.scrollWidth), 380);
});
