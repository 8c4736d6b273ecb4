// One direction of a routing grid as cells, as in heat_picture.cpp.

import { MAP_FONT, drawCircle, drawDiscs, drawRing, pageColour, pixelOf } from "./marks.js";
/** @import { Frame } from "./camera.js" */
/** @import { Highlight } from "./marks.js" */
/** @import { Network, View } from "./network.js" */

const AXIS_ROOM = 26;

export class HeatPainter {
  /** How large a cell becomes when the camera goes to it. */
  edgePixels = 16;

  /**
   * @param {Network} network
   * @param {View} view
   * @param {Panel} panel
   */
  constructor(network, view, panel) {
    this.network = network;
    this.view = view;
    this.panel = panel;
    const [left, bottom, right] = network.data.box;
    this.columns = right - left;
    // An edge's cell lies between its two tiles.
    this.corner = {
      x: left + (panel.isVertical ? 0 : 0.5),
      y: bottom + (panel.isVertical ? 0.5 : 0),
    };
    /** @type {Map<number, number>} The worst edge in each cell. */
    this.cells = new Map();
    for (let e = 0; e < network.edgeCount; e++) {
      if (!this.shows(e)) continue;
      const [from, to] = [network.source[e], network.target[e]];
      const cell = this.#cellAt(
        (network.x[from] + network.x[to]) / 2,
        (network.y[from] + network.y[to]) / 2,
      );
      const other = this.cells.get(cell);
      if (other === undefined || view.shades[e] > view.shades[other]) this.cells.set(cell, e);
    }
  }

  /** @param {number} edge */
  shows(edge) {
    const { source, target, x, y } = this.network;
    const along = this.panel.isVertical ? y : x;
    return along[source[edge]] !== along[target[edge]] && this.#hasLayerOf(source[edge]);
  }

  /**
   * Returns how many cells were in sight.
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   */
  paint(context, frame) {
    const { network, view, corner } = this;
    const pixelX = (/** @type {number} */ column) =>
      Math.round(frame.left + frame.scale * (corner.x + column));
    const pixelY = (/** @type {number} */ row) =>
      Math.round(frame.top - frame.scale * (corner.y + row));
    const shaded = view.colours.map(() => /** @type {Box[]} */ ([]));
    for (const [cell, edge] of this.cells) {
      const [column, row] = [cell % this.columns, Math.floor(cell / this.columns)];
      const [x, y, right, bottom] = [
        pixelX(column),
        pixelY(row + 1),
        pixelX(column + 1),
        pixelY(row),
      ];
      if (right < 0 || x > frame.width || bottom < 0 || y > frame.height) continue;
      shaded[view.shades[edge]].push([x, y, Math.max(1, right - x), Math.max(1, bottom - y)]);
    }
    shaded.forEach((cells, shade) => {
      context.fillStyle = view.colours[shade];
      for (const cell of cells) context.fillRect(...cell);
    });
    this.#wires(
      context,
      frame,
      [...view.added].filter((e) => this.shows(e)),
      pageColour("added"),
      3,
    );
    drawDiscs(context, network, frame, view);
    for (const e of view.worst) if (this.shows(e)) drawRing(context, network, frame, e);
    return shaded.reduce((count, cells) => count + cells.length, 0);
  }

  /**
   * The whole route, dark where it is on this layer. Squares are its ends, and circles its vias.
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   * @param {Highlight} highlight
   */
  highlight(context, frame, { edges, nodes, ringed }) {
    const { network } = this;
    const ink = pageColour("ink");
    const all = [...edges.keys()];
    this.#wires(context, frame, all, "#fff", 7);
    this.#wires(context, frame, all, "#8d8d8d", 1.5);
    for (const [e, share] of edges) {
      const [from, to] = [network.source[e], network.target[e]];
      if (network.layer[from] === network.layer[to] && this.#hasLayerOf(from))
        this.#wires(context, frame, [e], ink, 1.5 + 2.5 * share);
    }
    for (const node of nodes) {
      const { x, y } = pixelOf(network, frame, node);
      context.fillStyle = "#fff";
      context.fillRect(x - 6, y - 6, 12, 12);
      context.fillStyle = ink;
      context.fillRect(x - 4.5, y - 4.5, 9, 9);
    }
    for (const e of all) {
      const [from, to] = [network.source[e], network.target[e]];
      if (
        network.layer[from] === network.layer[to] ||
        !(this.#hasLayerOf(from) || this.#hasLayerOf(to))
      )
        continue;
      drawCircle(context, pixelOf(network, frame, from), 3, {
        fill: "#fff",
        stroke: ink,
        width: 1.5,
      });
    }
    if (ringed !== undefined) drawRing(context, network, frame, ringed);
  }

  /**
   * The axes.
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   */
  annotate(context, { left, top, scale, width, height }) {
    const [lowX, lowY, highX, highY] = this.network.data.box;
    context.fillStyle = "#fff";
    context.fillRect(0, 0, AXIS_ROOM, height);
    context.fillRect(0, height - AXIS_ROOM, width, AXIS_ROOM);
    const decade = 10 ** Math.max(0, Math.floor(Math.log10(44 / scale)));
    const step = decade * ([1, 2, 5].find((digit) => digit * decade * scale >= 44) ?? 10);
    const ticks = (/** @type {number} */ low, /** @type {number} */ high) =>
      Array.from(
        { length: Math.floor(high / step) - Math.ceil(low / step) + 1 },
        (_, i) => (Math.ceil(low / step) + i) * step,
      );
    // Each axis keeps to the grid's border while that is in sight.
    const axisX = Math.max(AXIS_ROOM, left + scale * lowX);
    const axisY = Math.min(height - AXIS_ROOM, top - scale * lowY);
    Object.assign(context, { font: MAP_FONT, fillStyle: pageColour("quiet"), textAlign: "center" });
    for (const x of ticks(
      Math.max(lowX, (AXIS_ROOM - left) / scale),
      Math.min(highX, (width - left) / scale),
    )) {
      context.fillRect(left + scale * x - 0.5, axisY, 1, 4);
      context.fillText(String(x), left + scale * x, axisY + 16);
    }
    context.textAlign = "end";
    for (const y of ticks(Math.max(lowY, (top - axisY) / scale), Math.min(highY, top / scale))) {
      context.fillRect(axisX - 4, top - scale * y - 0.5, 4, 1);
      context.fillText(String(y), axisX - 5, top - scale * y + 4, AXIS_ROOM - 5);
    }
    context.textAlign = "start";
  }

  /**
   * @param {Frame} frame
   * @param {number} x
   * @param {number} y
   * @returns {{kind: "edge", index: number} | null}
   */
  pick({ left, top, scale }, x, y) {
    const index = this.cells.get(this.#cellAt((x - left) / scale, (top - y) / scale));
    return index === undefined ? null : { kind: "edge", index };
  }

  /** @param {number} node */
  #hasLayerOf(node) {
    return this.panel.layer === 0 || this.panel.layer === this.network.layer[node];
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #cellAt(x, y) {
    const column = Math.floor(x - this.corner.x);
    return column < 0 || column >= this.columns
      ? -1
      : column + this.columns * Math.floor(y - this.corner.y);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   * @param {number[]} edges
   * @param {string} colour
   * @param {number} width
   */
  #wires(context, frame, edges, colour, width) {
    Object.assign(context, { strokeStyle: colour, lineWidth: width, lineCap: "round" });
    context.beginPath();
    for (const e of edges) {
      const from = pixelOf(this.network, frame, this.network.source[e]);
      const to = pixelOf(this.network, frame, this.network.target[e]);
      context.moveTo(from.x, from.y);
      context.lineTo(to.x, to.y);
    }
    context.stroke();
  }
}
