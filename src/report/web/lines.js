// A network as lines, with the sizes of line_picture.cpp.

import { MAP_FONT, drawCircle, drawDiscs, drawRing, pageColour, pixelOf } from "./marks.js";
/** @import { Frame } from "./camera.js" */
/** @import { Highlight } from "./marks.js" */
/** @import { Network, View } from "./network.js" */
/** @typedef {{x: number, y: number, dx: number, dy: number, length: number}} Lane */

const LANE_WIDTH = 1.9;
const SHORTEST_ARROWED = 26;
const MOST_NAMED_NODES = 800;
const PICKING_REACH = 9;
const LINES_PER_STROKE = 32; // One long path takes many times longer to draw.

export class LinePainter {
  /** How long a typical edge becomes when the camera goes to it. */
  edgePixels = 45;

  /**
   * @param {Network} network
   * @param {View} view
   */
  constructor(network, view) {
    this.network = network;
    this.view = view;
  }

  /**
   * Returns how many edges were in sight.
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   */
  paint(context, frame) {
    const { network, view } = this;
    const line = this.#lineWidth(frame);
    const added = pageColour("added");
    view.added.forEach((e, i) =>
      this.#stroke(context, [this.#lane(frame, e)], added, view.addedRims[i] + 2 * line),
    );
    const cutting = Array.from(view.cutting, (e) => this.#lane(frame, e));
    this.#stroke(context, cutting, pageColour("lost"), 5 + 2 * line, [3, 3]);

    const hasBarbs = view.hasDirections && 2 * this.#typical(frame) >= SHORTEST_ARROWED;
    const shaded = view.colours.map(() => /** @type {number[]} */ ([]));
    for (let e = 0; e < network.edgeCount; e++) {
      if (this.#isNear(frame, e, [0, 0, frame.width, frame.height])) shaded[view.shades[e]].push(e);
    }
    shaded.forEach((edges, shade) => {
      const own = edges.map((e) => this.#lane(frame, e));
      this.#stroke(
        context,
        own,
        view.colours[shade],
        line * view.weights[shade],
        shade === 0 ? [2, 5] : [],
      );
      context.fillStyle = view.colours[shade];
      if (hasBarbs)
        edges.forEach((e, i) => network.directed[e] && this.#barb(context, own[i], line));
    });
    drawDiscs(context, network, frame, view);
    for (const e of view.worst) drawRing(context, network, frame, e);
    return shaded.reduce((count, edges) => count + edges.length, 0);
  }

  /**
   * The edges keep their colour, inside a dark rim.
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   * @param {Highlight} highlight
   */
  highlight(context, frame, { edges, ringed }) {
    const { network, view } = this;
    const line = this.#lineWidth(frame);
    const ink = pageColour("ink");
    const drawn = [...edges].map(([e, share]) => ({
      e,
      lane: this.#lane(frame, e),
      width: 1.5 + (1 + line) * share,
    }));
    for (const { lane, width } of drawn) this.#stroke(context, [lane], "#fff", width + 6);
    for (const { lane, width } of drawn) this.#stroke(context, [lane], ink, width + 3);
    for (const { e, lane, width } of drawn) {
      this.#stroke(context, [lane], view.colours[view.shades[e]], width);
      context.fillStyle = ink;
      if (network.directed[e] && view.hasDirections) this.#barb(context, lane, width + 1);
    }
    if (ringed !== undefined) drawRing(context, network, frame, ringed);
  }

  /**
   * The nodes and their names, of which those that are highlighted come first.
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   * @param {Highlight[]} highlights
   */
  annotate(context, frame, highlights) {
    const { network } = this;
    const ends = highlights.flatMap(({ nodes }) => nodes);
    const edges = highlights.flatMap((own) => (own.edges.size > 60 ? [] : [...own.edges.keys()]));
    const first = new Set([
      ...ends,
      ...edges.flatMap((e) => [network.source[e], network.target[e]]),
    ]);
    const others = this.#nodesInSight(frame).filter((node) => !first.has(node));
    const ink = pageColour("ink");
    const dimmed = highlights.some(({ dims }) => dims) ? "#7d8794" : ink;
    const radius = 0.8 + this.#lineWidth(frame);
    const hasDots = this.view.discs.every(({ shade }) => shade === null);
    const dots = [...others, ...first].map((node) => {
      const at = pixelOf(network, frame, node);
      if (ends.includes(node))
        drawCircle(context, at, radius + 1.7, { fill: ink, stroke: "#fff", width: 1.5 });
      else if (hasDots)
        drawCircle(context, at, radius, {
          fill: "#fff",
          stroke: first.has(node) ? ink : dimmed,
          width: 1.2,
        });
      return /** @type {Box} */ ([at.x - radius, at.y - radius, at.x + radius, at.y + radius]);
    });
    /** @type {Box[]} */
    const names = [];
    const gap = hasDots ? radius + 1 : 9;
    this.#label(context, frame, [...first], names, gap, ink);
    this.#label(context, frame, others, [...names, ...dots], gap, dimmed);
  }

  /**
   * The node or else the edge at a pixel.
   * @param {Frame} frame
   * @param {number} x
   * @param {number} y
   * @returns {{kind: "node" | "edge", index: number} | null}
   */
  pick(frame, x, y) {
    const { network, view } = this;
    let reach = 3 + this.#lineWidth(frame);
    /** @type {{kind: "node" | "edge", index: number} | null} */
    let nearest = null;
    for (const node of [...this.#nodesInSight(frame), ...view.discs.map((disc) => disc.node)]) {
      const at = pixelOf(network, frame, node);
      const distance = Math.hypot(at.x - x, at.y - y);
      if (distance < reach) [reach, nearest] = [distance, { kind: "node", index: node }];
    }
    if (nearest) return nearest;
    reach = PICKING_REACH;
    for (let e = 0; e < network.edgeCount; e++) {
      if (!this.#isNear(frame, e, [x, y, x, y])) continue;
      const lane = this.#lane(frame, e);
      const along = Math.max(
        0,
        Math.min(1, ((x - lane.x) * lane.dx + (y - lane.y) * lane.dy) / lane.length ** 2 || 0),
      );
      // Of edges that lie on each other, the one on top wins.
      const distance =
        Math.hypot(lane.x + along * lane.dx - x, lane.y + along * lane.dy - y) -
        view.shades[e] / 10;
      if (distance < reach) [reach, nearest] = [distance, { kind: "edge", index: e }];
    }
    return nearest;
  }

  /** @param {Frame} frame */
  #typical(frame) {
    return frame.scale * this.network.data.typicalLength;
  }

  /** @param {Frame} frame */
  #lineWidth(frame) {
    return Math.max(1.4, Math.min(3.2, 0.36 * Math.sqrt(this.#typical(frame))));
  }

  /**
   * @param {Frame} frame
   * @param {number} edge
   * @param {Box} pixels
   */
  #isNear({ left, top, scale }, edge, pixels) {
    const { x, y, source, target } = this.network;
    const room = 20 + 4 * Math.abs(this.network.lane[edge]);
    const [from, to] = [source[edge], target[edge]];
    return (
      left + scale * Math.max(x[from], x[to]) + room > pixels[0] &&
      left + scale * Math.min(x[from], x[to]) - room < pixels[2] &&
      top - scale * Math.min(y[from], y[to]) + room > pixels[1] &&
      top - scale * Math.max(y[from], y[to]) - room < pixels[3]
    );
  }

  /**
   * @param {Frame} frame
   * @param {number} edge
   * @returns {Lane}
   */
  #lane(frame, edge) {
    const { network } = this;
    const from = pixelOf(network, frame, network.source[edge]);
    const to = pixelOf(network, frame, network.target[edge]);
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const length = Math.hypot(dx, dy);
    const isJoined = !this.view.hasDirections && network.directed[edge] && network.lane[edge] === 1;
    const width =
      LANE_WIDTH * this.#lineWidth(frame) * Math.min(1, this.#typical(frame) / SHORTEST_ARROWED);
    const aside = length > 0 && !isJoined ? (network.lane[edge] * width) / 2 / length : 0;
    return { x: from.x - aside * dy, y: from.y + aside * dx, dx, dy, length };
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Lane[]} lanes
   * @param {string} colour
   * @param {number} width
   * @param {number[]} dashes
   */
  #stroke(context, lanes, colour, width, dashes = []) {
    context.strokeStyle = colour;
    context.lineWidth = width;
    context.lineCap = width > 2 && dashes.length === 0 ? "round" : "butt";
    context.setLineDash(dashes);
    for (let first = 0; first < lanes.length; first += LINES_PER_STROKE) {
      context.beginPath();
      for (const { x, y, dx, dy } of lanes.slice(first, first + LINES_PER_STROKE)) {
        context.moveTo(x, y);
        context.lineTo(x + dx, y + dy);
      }
      context.stroke();
    }
    context.setLineDash([]);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Lane} lane
   * @param {number} line
   */
  #barb(context, { x, y, dx, dy, length }, line) {
    if (length < SHORTEST_ARROWED) return;
    const size = (3.5 + 1.3 * line) / length;
    const back = 0.68 - 1.8 * size;
    context.beginPath();
    context.moveTo(x + 0.68 * dx, y + 0.68 * dy);
    context.lineTo(x + back * dx, y + back * dy);
    context.lineTo(x + back * dx - size * dy, y + back * dy + size * dx);
    context.fill();
  }

  /**
   * None while there are too many to tell apart.
   * @param {Frame} frame
   */
  #nodesInSight(frame) {
    const nodes = [];
    for (const node of this.network.labelOrder) {
      const { x, y } = pixelOf(this.network, frame, node);
      if (
        x > 0 &&
        x < frame.width &&
        y > 0 &&
        y < frame.height &&
        nodes.push(node) > MOST_NAMED_NODES
      )
        return [];
    }
    return nodes;
  }

  /**
   * Each name takes the first corner of its node that is free.
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   * @param {number[]} nodes
   * @param {Box[]} taken
   * @param {number} gap
   * @param {string} colour
   */
  #label(context, frame, nodes, taken, gap, colour) {
    Object.assign(context, {
      font: MAP_FONT,
      fillStyle: colour,
      strokeStyle: "#fff",
      lineWidth: 4,
      lineJoin: "round",
    });
    for (const node of nodes) {
      const at = pixelOf(this.network, frame, node);
      const name = this.network.labels[node].replace(/^(.{30}).+/u, "$1…");
      const { width } = context.measureText(name);
      const free = [-15, 2]
        .flatMap((dy) => [gap, -gap - width].map((dx) => ({ x: at.x + dx, y: at.y + dy })))
        .find(
          ({ x, y }) =>
            x > 0 &&
            x + width < frame.width &&
            !taken.some((box) => box[0] < x + width && x < box[2] && box[1] < y + 13 && y < box[3]),
        );
      if (!free) continue;
      taken.push([free.x - 8, free.y - 5, free.x + width + 8, free.y + 18]);
      context.strokeText(name, free.x, free.y + 11);
      context.fillText(name, free.x, free.y + 11);
    }
  }
}
