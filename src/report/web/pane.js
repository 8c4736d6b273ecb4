import { element } from "./elements.js";
/** @import { Frame } from "./camera.js" */
/** @import { HeatPainter } from "./heat.js" */
/** @import { LinePainter } from "./lines.js" */
/** @import { Highlight } from "./marks.js" */
/** @typedef {{image: HTMLCanvasElement, frame: Frame, edges: number}} Snapshot */

// With more edges in sight, a moving camera shifts the last picture and does not draw anew.
const MOST_EDGES_IN_MOTION = 800;

/** One canvas of a map. */
export class Pane {
  /** @type {Snapshot | undefined} */
  #latest;
  /** @type {Snapshot | undefined} The least zoomed, for what the latest does not cover. */
  #widest;

  /**
   * @param {LinePainter | HeatPainter} painter
   * @param {(Node | string)[]} title
   */
  constructor(painter, title) {
    this.painter = painter;
    this.canvas = element("canvas", {
      tabindex: "0",
      role: "img",
      "aria-label": "Map. Arrow keys move it, plus and minus zoom, and 0 shows all.",
    });
    this.root = element(
      "div",
      { class: "pane" },
      title.length > 0 && element("h3", {}, ...title),
      this.canvas,
    );
  }

  /**
   * @param {Frame} frame
   * @param {boolean} isMoving
   * @param {Highlight[]} highlights
   */
  draw(frame, isMoving, highlights) {
    const context = contextOf(this.canvas, frame);
    const isCurrent = JSON.stringify(this.#latest?.frame) === JSON.stringify(frame);
    if (!this.#latest || !(isCurrent || (isMoving && this.#latest.edges > MOST_EDGES_IN_MOTION))) {
      const isReusable = this.#latest && this.#latest !== this.#widest;
      const image = (isReusable && this.#latest?.image) || element("canvas");
      this.#latest = { image, frame, edges: this.painter.paint(contextOf(image, frame), frame) };
      if (!this.#widest || this.#latest.edges >= this.#widest.edges) this.#widest = this.#latest;
    }
    context.imageSmoothingEnabled = false;
    for (const snapshot of new Set([isMoving && this.#widest, this.#latest])) {
      if (!snapshot) continue;
      const { left, top, scale, width, height } = snapshot.frame;
      const zoom = frame.scale / scale;
      context.drawImage(
        snapshot.image,
        frame.left - zoom * left,
        frame.top - zoom * top,
        zoom * width,
        zoom * height,
      );
    }
    if (highlights.some((own) => own.dims)) {
      context.fillStyle = "#ffffffa0";
      context.fillRect(0, 0, frame.width, frame.height);
    }
    for (const highlight of highlights) this.painter.highlight(context, frame, highlight);
    this.painter.annotate(context, frame, highlights);
  }
}

/**
 * Makes `canvas` white, with the screen's own pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {Frame} frame
 */
function contextOf(canvas, frame) {
  const [width, height] = [frame.width, frame.height].map((size) =>
    Math.max(1, Math.round(size * devicePixelRatio)),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.setTransform(width / frame.width, 0, 0, height / frame.height, 0, 0);
  context.fillStyle = "#fff";
  context.fillRect(0, 0, frame.width, frame.height);
  return context;
}
