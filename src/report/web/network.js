import { Demands } from "./demands.js";
import { element, indices } from "./elements.js";
import { startsOf, unpack } from "./unpack.js";

/** @typedef {"edge" | "demand" | "node" | "failure"} Kind */
/** @typedef {{kind: Kind, index: number, result: number, route?: number}} Target */
/** @typedef {Network["views"][number]} View */
/** @typedef {Network["results"][number]} Result */

/** One map's data, unpacked. */
export class Network {
  /**
   * @param {MapData} data
   * @param {number} number Among the page's maps.
   * @param {Element[]} badges The titles of its results.
   */
  constructor(data, number, badges) {
    this.data = data;
    this.number = number;
    this.noun = data.hasGraph ? "edge" : "resource";
    this.labels = data.nodes.id.map((id, node) => data.nodes.label[node] || id);
    this.x = data.nodes.x;
    this.y = data.nodes.y;
    this.layer = unpack(data.nodes.layer);
    this.labelOrder = unpack(data.nodes.labelOrder);
    this.source = unpack(data.edges.source);
    this.target = unpack(data.edges.target);
    this.directed = unpack(data.edges.directed);
    this.lane = unpack(data.edges.lane);
    this.edgeCount = this.source.length;
    this.views = data.views.map((view) => ({
      ...view,
      shades: unpack(view.shades),
      worst: unpack(view.worst),
      added: unpack(view.added),
      addedRims: unpack(view.addedRims),
      cutting: unpack(view.cutting),
    }));
    this.results = data.results.map((result, place) => ({
      ...result,
      place,
      badge: () => badges[place].cloneNode(true),
      title: badges[place].textContent ?? "",
      /** @type {Demands | null} */
      demands: result.demands && new Demands(result.demands, this),
    }));
    this.failures = {
      ...data.failures,
      edges: unpack(data.failures.edges),
      firstEdge: startsOf(unpack(data.failures.edgeCount)),
      worstEdge: unpack(data.failures.worstEdge),
    };
    this.failureCount = this.failures.worstEdge.length;
  }

  /** @param {number} edge */
  edgeName(edge) {
    const from = this.labels[this.source[edge]];
    if (!this.data.hasGraph) return from;
    const id = this.data.edges.id[edge] || (this.isParallel(edge) ? `edge ${edge}` : "");
    return `${from} ${this.directed[edge] ? "→" : "–"} ${this.labels[this.target[edge]]}${id && ` (${id})`}`;
  }

  /**
   * Of edges with the same ends and direction, this holds for all but at most one.
   * @param {number} edge
   */
  isParallel(edge) {
    const lane = this.lane[edge] ?? 0;
    return lane !== 0 && !(this.directed[edge] && lane === 1);
  }

  /** @param {number} node */
  edgesAt(node) {
    return indices(this.edgeCount).filter(
      (e) => this.source[e] === node || this.target[e] === node,
    );
  }

  /** @param {number} failure */
  closedBy(failure) {
    const { edges, firstEdge } = this.failures;
    return edges.subarray(firstEdge[failure], firstEdge[failure + 1]);
  }

  /** @param {number} edge */
  failuresOf(edge) {
    return indices(this.failureCount).filter((failure) => this.closedBy(failure).includes(edge));
  }

  /**
   * As `selecting_link` in html.cpp.
   * @param {Target} target
   */
  address({ kind, index, result }) {
    return `#${kind}=${index}${result ? `&result=${result}` : ""}${this.number ? `&map=${this.number}` : ""}`;
  }

  /**
   * @param {Kind} kind
   * @param {number} index
   * @param {string} text
   */
  link(kind, index, text, result = 0) {
    return element(
      "a",
      { href: this.address({ kind, index, result }) },
      text || `${kind} ${index}`,
    );
  }
}

/**
 * The number that `hash` gives for `key`: 0 if none, and NaN if it is no whole number.
 * @param {string} hash
 * @param {string} key
 */
export function numberIn(hash, key) {
  const text = new URLSearchParams(hash.slice(1)).get(key) ?? "0";
  return /^\d+$/.test(text) ? Number(text) : NaN;
}

/**
 * What a link's `hash` selects on the map `numberIn(hash, "map")`.
 * @param {string} hash
 * @returns {Target | null}
 */
export function targetOf(hash) {
  const parts = new URLSearchParams(hash.slice(1));
  const kind = /** @type {Kind[]} */ (["edge", "demand", "node", "failure"]).find((own) =>
    parts.has(own),
  );
  if (!kind) return null;
  const route = parts.has("route") ? numberIn(hash, "route") : undefined;
  return { kind, index: numberIn(hash, kind), result: numberIn(hash, "result"), route };
}
