import { DigitReader, startsOf, unpack } from "./unpack.js";
/** @import { Network } from "./network.js" */

/** The demands of one result that the page holds. A row is an index among these. */
export class Demands {
  /** @type {{edges: Int32Array, starts: Int32Array} | undefined} */
  #routes;

  /**
   * @param {DemandData} data
   * @param {Network} network
   */
  constructor(data, network) {
    this.data = data;
    this.network = network;
    this.position = unpack(data.position);
    this.source = unpack(data.source);
    this.target = unpack(data.target);
    this.firstRoute = startsOf(unpack(data.routes));
    this.crossingCounts = data.crossing === undefined ? null : unpack(data.crossing);
    this.count = this.position.length;
  }

  /** @param {number} row */
  name(row) {
    const id = this.data.id[row] ?? "";
    if (this.source[row] < 0) return id;
    const { labels } = this.network;
    return `${labels[this.source[row]]} → ${labels[this.target[row]]}${id && ` (${id})`}`;
  }

  /** @param {number} row */
  amount(row) {
    return this.data.amount[row] ?? 1;
  }

  /** @param {number} row */
  routeCount(row) {
    return this.firstRoute[row + 1] - this.firstRoute[row];
  }

  /** @param {number} row */
  shed(row) {
    let left = 1;
    for (let r = this.firstRoute[row]; r < this.firstRoute[row + 1]; r++) left -= this.#share(r);
    return left > 1e-5 ? left * this.amount(row) : 0; // The shares are rounded.
  }

  /**
   * Its paths, trees or options, the largest first.
   * @param {number} row
   */
  routes(row) {
    const { edges, starts } = this.#unpacked();
    return Array.from({ length: this.routeCount(row) }, (_, number) => {
      const r = this.firstRoute[row] + number;
      return { number, share: this.#share(r), edges: edges.subarray(starts[r], starts[r + 1]) };
    }).sort((a, b) => b.share - a.share);
  }

  /**
   * The rows that cross `edge`, each with the part of it that does.
   * @param {number} edge
   */
  crossing(edge) {
    const { edges, starts } = this.#unpacked();
    /** @type {Map<number, number>} */
    const shares = new Map();
    let route = 0;
    let row = 0;
    for (let at = edges.indexOf(edge); at >= 0; at = edges.indexOf(edge, at + 1)) {
      while (starts[route + 1] <= at) route++;
      while (this.firstRoute[row + 1] <= route) row++;
      shares.set(row, (shares.get(row) ?? 0) + this.#share(route));
    }
    return shares;
  }

  /**
   * The rows that stand for a demand of another result. Unnamed ones are paired in order; where
   * only one result lists a pair's demands apart, all of the pair's are returned.
   * @param {Demands} other
   * @param {number} otherRow
   */
  matches(other, otherRow) {
    if (other === this) return [otherRow];
    const id = other.data.id[otherRow] ?? "";
    const [own, theirs] = [this, other].map((demands) =>
      demands.#between(other.source[otherRow], other.target[otherRow]),
    );
    const named = own.filter((row) => id && this.data.id[row] === id);
    if (named.length === 1 || other.source[otherRow] < 0) return named;
    return own.length === theirs.length ? [own[theirs.indexOf(otherRow)]] : own;
  }

  /**
   * @param {number} source
   * @param {number} target
   */
  #between(source, target) {
    const rows = [];
    for (let row = 0; row < this.count; row++) {
      if (this.source[row] === source && this.target[row] === target) rows.push(row);
    }
    return rows;
  }

  /** @param {number} route */
  #share(route) {
    return this.data.share[route] ?? 1;
  }

  // Only when first needed, so that a large page opens at once.
  #unpacked() {
    if (this.#routes) return this.#routes;
    const reader = new DigitReader(this.data.edges);
    const edges = new Int32Array(this.data.steps);
    const starts = new Int32Array(this.firstRoute[this.count] + 1);
    for (let r = 0; r + 1 < starts.length; r++) {
      const shared = reader.next();
      const before = starts[Math.max(0, r - 1)];
      edges.copyWithin(starts[r], before, before + shared);
      starts[r + 1] = starts[r] + shared + reader.next();
      for (let at = starts[r] + shared; at < starts[r + 1]; at++) {
        edges[at] = (at > starts[r] ? edges[at - 1] : 0) + reader.next();
      }
    }
    return (this.#routes = { edges, starts });
  }
}
