import { detailsOf } from "./details.js";
import { button, counted, element, indices, note } from "./elements.js";
import { demandTable, edgeTable } from "./listings.js";
import { Network } from "./network.js";
import { searchBox } from "./search.js";
import { Stage } from "./stage.js";
/** @import { Target } from "./network.js" */

const LISTED_ROWS = 10;
const MOST_SIDE_BY_SIDE = 4;

/** One map with its search, its details and its tables, in place of the section's pictures. */
export class Explorer {
  /** @type {Target | null} */
  #target = null;
  /** The views on the stage. */
  #views = [0];
  /** The result that the tables and the search are about. */
  #result = 0;
  #layers = element("select", { "aria-label": "Layer" });
  #tabs = element("div", { class: "tabs" });
  /** @type {(() => void)[]} */
  #tabChoices = [];
  #about = element("div");
  #tables = element("div", { class: "row listings" });

  /**
   * @param {Element} section
   * @param {number} number Among the page's maps.
   * @param {(address: string, mayZoom: boolean) => void} go Selects what an address names.
   */
  constructor(section, number, go) {
    const data = section.querySelector("script");
    const badges = [...(section.querySelector("template")?.content.children ?? [])];
    this.network = new Network(JSON.parse(data?.textContent ?? ""), number, badges);
    this.pictures = [...section.querySelectorAll(".pictures > figure")];
    this.details = element("aside", {
      id: number ? `details-${number}` : "details",
      class: "details",
      tabindex: "-1",
      hidden: "",
    });
    this.close = button("×", () => go("", false), "Close");
    this.stage =
      this.pictures.length > 0
        ? new Stage(this.network, (target) => go(target ? this.network.address(target) : "", false))
        : null;
    this.root = element(
      "div",
      { class: "explorer" },
      this.#toolbar(),
      element(
        "div",
        { class: "deck" },
        this.stage && element("div", { class: "stage" }, this.stage.root, this.#about),
        this.details,
      ),
    );
    const pictures = section.querySelector(".pictures");
    if (pictures) pictures.after(this.root);
    else section.prepend(this.root);
    section.append(this.#tables);
    this.#show([0], 0);
  }

  /**
   * @param {Target | null} target
   * @param {boolean} mayZoom
   */
  select(target, mayZoom) {
    const { results } = this.network;
    if (target?.kind === "demand" && target.result === 0) {
      // The first result may list no demands, as under ECMP.
      target = { ...target, result: results.find((own) => own.demands)?.place ?? 0 };
    }
    this.#target = target;
    if (target) this.#turnTo(target);
    this.#describe();
    this.stage?.select(target, mayZoom);
  }

  /**
   * Changes the tab or the layer if `target` would not show.
   * @param {Target} target
   */
  #turnTo({ kind, index, result }) {
    const { views, results, layer, source } = this.network;
    const showsRoutes = this.#views.some((view) => results[views[view]?.result ?? -1]?.demands);
    if (kind === "demand" && results[result]?.demands && !showsRoutes) this.#show([result], result);

    const ofFailures = views.findIndex((view) => !view.hasDirections); // They come last.
    if (kind === "failure" && this.#views[0] < ofFailures) this.#show([ofFailures], this.#result);

    const shownLayer = Number(this.#layers.value);
    if (kind === "edge" && shownLayer > 0 && shownLayer !== layer[source[index]]) {
      this.#layers.value = "0";
      this.#show(this.#views, this.#result);
    }
  }

  /** The number of the tab that is shown. */
  get tab() {
    return [...this.#tabs.children].findIndex((own) => own.getAttribute("aria-pressed") === "true");
  }

  set tab(number) {
    if (number !== this.tab) this.#tabChoices[number]?.();
  }

  #describe() {
    const target = this.#target;
    this.details.hidden = target === null;
    this.details.replaceChildren(
      target
        ? element("div", {}, this.close, ...detailsOf(this.network, target, this.#result))
        : "",
    );
  }

  #toolbar() {
    const { views, results, data } = this.network;
    const tab = (
      /** @type {Node | string} */ title,
      /** @type {number[]} */ shown,
      /** @type {number | null} */ result,
    ) => {
      const choose = () => this.#show(shown, result ?? this.#result);
      this.#tabChoices.push(choose);
      const own = button(title, choose);
      own.dataset.views = String(shown);
      this.#tabs.append(own);
    };
    if (views.length === 0) results.forEach((result, place) => tab(result.badge(), [place], place));
    views.forEach((view, i) => tab(this.#titleOf(i), [i], view.result));
    if (
      this.stage &&
      data.panels.length === 0 &&
      results.length > 1 &&
      results.length <= MOST_SIDE_BY_SIDE
    )
      tab("Side by side", indices(results.length), null);
    this.#tabs.hidden = this.#tabs.children.length < 2;

    for (const layer of new Set(data.panels.map((panel) => panel.layer))) {
      this.#layers.append(
        element("option", { value: String(layer) }, layer ? `Layer ${layer}` : "All layers"),
      );
    }
    this.#layers.hidden = this.#layers.length < 2;
    this.#layers.addEventListener("change", () => this.#show(this.#views, this.#result));
    return element(
      "div",
      { class: "toolbar" },
      this.#tabs,
      this.#layers,
      searchBox(this.network, () => this.#result),
      this.stage && this.#zoomButtons(this.stage),
    );
  }

  /** @param {Stage} stage */
  #zoomButtons({ camera }) {
    return element(
      "div",
      { class: "zoom" },
      button("+", () => camera.zoom(2), "Zoom in"),
      button("−", () => camera.zoom(0.5), "Zoom out"),
      button("All", () => camera.showAll(), "Show all"),
    );
  }

  /** @param {number} view */
  #titleOf(view) {
    return element(
      "span",
      {},
      ...(this.pictures[view].querySelector("figcaption")?.cloneNode(true).childNodes ?? []),
    );
  }

  /**
   * @param {number[]} views
   * @param {number} result
   */
  #show(views, result) {
    const { network } = this;
    const isNewResult = result !== this.#result || this.#tables.children.length === 0;
    this.#views = views;
    this.#result = result;
    for (const tab of this.#tabs.querySelectorAll("button"))
      tab.setAttribute("aria-pressed", String(tab.dataset.views === String(views)));
    if (this.stage) {
      const about = (/** @type {number} */ view) =>
        this.pictures[view].querySelector(".about")?.cloneNode(true) ?? "";
      this.#about.replaceChildren(
        ...(views.length === 1 ? [about(views[0])] : [this.#sharedKey(views)]),
        note("Drag to move, scroll to zoom, and click to select."),
      );
      this.stage.show(
        views.map((view) => ({
          view: network.views[view],
          title: views.length > 1 ? [this.#titleOf(view)] : [],
        })),
        network.data.panels.filter((panel) => panel.layer === Number(this.#layers.value)),
      );
    }
    if (!isNewResult) return;
    this.#list();
    this.#describe();
  }

  /**
   * Each entry of these views' keys, once.
   * @param {number[]} views
   */
  #sharedKey(views) {
    const entries = views.flatMap((view) => [
      ...(this.pictures[view].querySelector(".key")?.children ?? []),
    ]);
    const distinct = new Map(entries.map((entry) => [entry.textContent, entry.cloneNode(true)]));
    return element("p", { class: "key" }, ...distinct.values());
  }

  #list() {
    const { network } = this;
    const result = network.results[this.#result];
    if (!result) return;
    const { demands } = result;
    const listing = (/** @type {string} */ title, /** @type {Node} */ table) =>
      element(
        "div",
        {},
        element("h2", {}, title),
        network.results.length > 1 && result.badge(),
        table,
      );
    const edges = indices(network.edgeCount).filter((e) => result.capacity[e] !== null);
    this.#tables.replaceChildren(
      listing(
        counted(edges.length, network.noun),
        edgeTable(network, result, edges, { shown: LISTED_ROWS }),
      ),
    );
    if (!demands?.count) return;
    const { count, data } = demands;
    this.#tables.append(
      listing(
        `${count < data.total ? `${count} of ` : ""}${counted(data.total, "demand")}`,
        demandTable(result, demands, indices(count), LISTED_ROWS),
      ),
    );
  }
}
