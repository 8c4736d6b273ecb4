// What maps of lines and heat maps both draw.

/** @import { Frame } from "./camera.js" */
/** @import { Network, View } from "./network.js" */

/**
 * What a selection shows on a map.
 * @typedef {object} Highlight
 * @property {Map<number, number>} edges Each with its share, from 0 to 1.
 * @property {number[]} nodes
 * @property {boolean} dims Whether the rest of the map steps back.
 * @property {number} [ringed] An edge.
 */

export const MAP_FONT = "12px system-ui, sans-serif";

/**
 * A colour of page.css.
 * @param {"ink" | "quiet" | "lost" | "added"} name
 */
export function pageColour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/**
 * @param {Network} network
 * @param {Frame} frame
 * @param {number} node
 */
export function pixelOf(network, frame, node) {
  return {
    x: frame.left + frame.scale * network.x[node],
    y: frame.top - frame.scale * network.y[node],
  };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {{x: number, y: number}} at
 * @param {number} radius
 * @param {{fill?: string, stroke: string, width: number}} style
 */
export function drawCircle(context, at, radius, { fill, stroke, width }) {
  context.beginPath();
  context.arc(at.x, at.y, radius, 0, 2 * Math.PI);
  context.fillStyle = fill ?? "transparent";
  context.fill();
  context.strokeStyle = stroke;
  context.lineWidth = width;
  context.stroke();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Network} network
 * @param {Frame} frame
 * @param {number} edge
 */
export function drawRing(context, network, frame, edge) {
  const from = pixelOf(network, frame, network.source[edge]);
  const to = pixelOf(network, frame, network.target[edge]);
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  drawCircle(context, middle, 10, { stroke: "#fff", width: 3.6 });
  drawCircle(context, middle, 10, { stroke: pageColour("ink"), width: 1.6 });
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Network} network
 * @param {Frame} frame
 * @param {View} view
 */
export function drawDiscs(context, network, frame, view) {
  const lost = pageColour("lost");
  for (const { node, radius, shade, losesDemand } of view.discs) {
    drawCircle(context, pixelOf(network, frame, node), radius, {
      fill: shade === null ? `${lost}33` : view.colours[shade],
      stroke: losesDemand ? lost : "#fff",
      width: losesDemand ? 2 : 1,
    });
  }
}
