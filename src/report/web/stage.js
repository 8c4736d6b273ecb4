import { Camera } from "./camera.js";
import { Tooltip, element, figure } from "./elements.js";
import { steer } from "./gestures.js";
import { HeatPainter } from "./heat.js";
import { boxAround, highlightOf } from "./highlights.js";
import { LinePainter } from "./lines.js";
import { Pane } from "./pane.js";
/** @import { Highlight } from "./marks.js" */
/** @import { Network, Target, View } from "./network.js" */

const SETTLING_TIME = 140; // In milliseconds, after which a camera counts as still.

/** The panes of a map under one camera, with what is selected and what is pointed at. */
export class Stage {
  /** @type {Pane[]} */
  #panes = [];
  /** @type {{selected: Target | null, pointed: Target | null}} */
  #targets = { selected: null, pointed: null };
  /** @type {Highlight[][]} Per pane. */
  #highlights = [];
  #tooltip = new Tooltip();
  #settling = 0;
  #isDrawPending = false;

  /**
   * @param {Network} network
   * @param {(target: Target | null) => void} onPick
   */
  constructor(network, onPick) {
    this.network = network;
    this.onPick = onPick;
    this.root = element("div", { class: "panes" });
    this.camera = new Camera(network.data.box, network.data.typicalLength, () => this.#moved());
    new ResizeObserver(() => this.#measure()).observe(this.root);
  }

  /**
   * @param {{view: View, title: (Node | string)[]}[]} views
   * @param {Panel[]} panels Of a routing grid, for each view.
   */
  show(views, panels) {
    const { network } = this;
    this.#panes = views.flatMap(({ view, title }) =>
      panels.length === 0
        ? [new Pane(new LinePainter(network, view), title)]
        : panels.map((panel) => new Pane(new HeatPainter(network, view, panel), [panel.title])),
    );
    for (const pane of this.#panes) {
      steer(pane.canvas, this.camera, {
        click: (event) => this.onPick(this.#pick(pane, event)),
        hover: (event) => this.#hover(pane, event),
      });
    }
    const [left, bottom, right, top] = network.data.box;
    const aspect = (right - left) / (top - bottom);
    const columns = aspect > 2 ? 1 : Math.min(this.#panes.length, this.#panes.length === 3 ? 3 : 2);
    this.root.style.setProperty("--columns", String(columns));
    this.root.style.setProperty(
      "--aspect",
      String((aspect * columns) / Math.ceil(this.#panes.length / columns)),
    );
    this.root.replaceChildren(...this.#panes.map((pane) => pane.root));
    this.#measure();
    this.#retarget();
  }

  /**
   * @param {Target | null} target
   * @param {boolean} mayZoom To bring it into sight.
   */
  select(target, mayZoom) {
    this.#targets = { selected: target, pointed: null };
    this.#tooltip.hide();
    this.#retarget();
    this.#measure();
    const box = boxAround(this.network, this.#highlights.flat());
    if (box) this.camera.reveal(box, mayZoom, this.#panes[0].painter.edgePixels);
  }

  /** @param {Target | null} target */
  point(target) {
    if (JSON.stringify(target) === JSON.stringify(this.#targets.pointed)) return;
    this.#targets.pointed = target;
    this.#retarget();
  }

  #retarget() {
    const { selected, pointed } = this.#targets;
    this.#highlights = this.#panes.map(({ painter }) => {
      const [first, second] = [selected, pointed].map(
        (target) => target && highlightOf(this.network, target, painter.view.result),
      );
      if (second && pointed?.route !== undefined) return [second]; // One of the selected routes, alone.
      return [first ?? [], second ? { ...second, dims: false } : []].flat();
    });
    this.#drawSoon();
  }

  #measure() {
    const canvas = this.#panes[0]?.canvas;
    if (!canvas?.clientWidth) return; // As while the page is printed.
    this.camera.resize(canvas.clientWidth, canvas.clientHeight);
  }

  #moved() {
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => {
      this.#settling = 0;
      this.#drawSoon();
    }, SETTLING_TIME);
    this.#drawSoon();
  }

  #drawSoon() {
    if (this.#isDrawPending) return;
    this.#isDrawPending = true;
    requestAnimationFrame(() => {
      this.#isDrawPending = false;
      const frame = this.camera.frame();
      this.#panes.forEach((pane, i) => pane.draw(frame, this.#settling !== 0, this.#highlights[i]));
    });
  }

  /**
   * @param {Pane} pane
   * @param {PointerEvent} event
   * @returns {Target | null}
   */
  #pick(pane, event) {
    const picked = pane.painter.pick(this.camera.frame(), event.offsetX, event.offsetY);
    return picked && { ...picked, result: 0 };
  }

  /**
   * @param {Pane} pane
   * @param {PointerEvent | null} event
   */
  #hover(pane, event) {
    const target = event && this.#pick(pane, event);
    this.point(target);
    pane.canvas.classList.toggle("pointing", target !== null);
    if (!event || !target) return this.#tooltip.hide();
    const lines =
      target.kind === "node" ? [this.network.labels[target.index]] : this.#about(target.index);
    this.#tooltip.show(event.clientX, event.clientY, lines);
  }

  /** @param {number} edge */
  #about(edge) {
    const { network } = this;
    const { results, failures } = network;
    const lines = results.map(
      ({ title, congestion, flow, capacity }) =>
        `${results.length > 1 ? title : "Congestion"}: ${figure(congestion[edge])} (${figure(flow[edge])} of ${figure(capacity[edge])})`,
    );
    const closing = network.failuresOf(edge);
    for (const [title, values] of /** @type {const} */ ([
      ["given routing", failures.given],
      ["rerouted", failures.rerouted],
    ])) {
      const worst = closing.reduce((most, failure) => Math.max(most, values[failure] ?? -1), -1);
      if (worst >= 0)
        lines.push(
          `Failures that close it, ${title}: ${closing.length > 1 ? "up to " : ""}${figure(worst)}`,
        );
    }
    return [network.edgeName(edge), ...lines];
  }
}
