/**
 * Where a point of the map lands in a pane: at `left + scale * x` and `top - scale * y`.
 * @typedef {{left: number, top: number, scale: number, width: number, height: number}} Frame
 */

const CAMERA_MARGIN = 30;

/** The part of a map that is in sight. All its panes share it, and have one size. */
export class Camera {
  /**
   * @param {Box} box
   * @param {number} typicalLength Of an edge, which bounds the zoom.
   * @param {() => void} onMove
   */
  constructor(box, typicalLength, onMove) {
    this.box = box;
    this.typicalLength = typicalLength;
    this.onMove = onMove;
    this.width = this.height = this.scale = 1;
    this.x = this.y = 0;
    this.showsAll = true;
  }

  /** @returns {Frame} */
  frame() {
    const { width, height, scale } = this;
    return {
      left: width / 2 - scale * this.x,
      top: height / 2 + scale * this.y,
      scale,
      width,
      height,
    };
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    if (width === this.width && height === this.height) return;
    this.width = width;
    this.height = height;
    if (this.showsAll) this.showAll();
    else this.#moveTo(this.x, this.y, this.scale);
  }

  showAll() {
    this.#moveTo((this.box[0] + this.box[2]) / 2, (this.box[1] + this.box[3]) / 2, 0);
    this.showsAll = true;
  }

  /**
   * @param {number} right In pixels.
   * @param {number} down
   */
  pan(right, down) {
    this.#moveTo(this.x - right / this.scale, this.y + down / this.scale, this.scale);
  }

  /**
   * Keeps the pixel (`x`, `y`) in its place, until all is in sight.
   * @param {number} factor
   */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    if (factor < 1 && this.scale * factor <= this.#fitting(this.box)) return this.showAll();
    const scale = this.#allowed(this.scale * factor);
    const shift = 1 / this.scale - 1 / scale;
    this.#moveTo(
      this.x + (x - this.width / 2) * shift,
      this.y - (y - this.height / 2) * shift,
      scale,
    );
  }

  /**
   * Moves only if `box` is out of sight, or is a speck while `mayZoom`.
   * @param {Box} box
   * @param {boolean} mayZoom
   * @param {number} edgePixels How long a typical edge may become.
   */
  reveal(box, mayZoom, edgePixels) {
    const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    const isInSight =
      this.scale * (Math.abs(x - this.x) + (mayZoom ? box[2] - x : 0)) <= this.width / 2 &&
      this.scale * (Math.abs(y - this.y) + (mayZoom ? box[3] - y : 0)) <= this.height / 2;
    const fitting = 0.8 * this.#fitting(box);
    const wanted = Math.min(fitting, Math.max(this.scale, edgePixels / this.typicalLength));
    if (isInSight && (!mayZoom || wanted < 2.5 * this.scale)) return;
    if (mayZoom && wanted <= this.#fitting(this.box)) this.showAll();
    else this.#moveTo(x, y, mayZoom ? wanted : this.scale);
  }

  /** @param {Box} box */
  #fitting(box) {
    const room = (/** @type {number} */ pixels) => Math.max(pixels - 2 * CAMERA_MARGIN, pixels / 2);
    return Math.min(room(this.width) / (box[2] - box[0]), room(this.height) / (box[3] - box[1]));
  }

  /** @param {number} scale */
  #allowed(scale) {
    const least = this.#fitting(this.box);
    return Math.max(least, Math.min(scale, Math.max(8 * least, 4000 / this.typicalLength)));
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} scale
   */
  #moveTo(x, y, scale) {
    this.x = Math.min(Math.max(x, this.box[0]), this.box[2]);
    this.y = Math.min(Math.max(y, this.box[1]), this.box[3]);
    this.scale = this.#allowed(scale);
    this.showsAll = false;
    this.onMove();
  }
}
