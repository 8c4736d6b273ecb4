// What a selection looks like on a map.

/** @import { Highlight } from "./marks.js" */
/** @import { Network, Target } from "./network.js" */

/**
 * Null if the page does not have `target`.
 * @param {Network} network
 * @param {Target} target
 * @param {number | null} shown The result that the map shows, whose routes a demand then takes.
 * @returns {Highlight | null}
 */
export function highlightOf(network, { kind, index, result, route: only }, shown = null) {
  const whole = (/** @type {Iterable<number>} */ edges) =>
    new Map(Array.from(edges, (e) => [e, 1]));
  if (kind === "edge") {
    return index < network.edgeCount ? { edges: whole([index]), nodes: [], dims: true } : null;
  }
  if (kind === "node") {
    return index < network.labels.length ? { edges: new Map(), nodes: [index], dims: false } : null;
  }
  if (kind === "failure") {
    if (!(index < network.failureCount)) return null;
    const worst = network.failures.worstEdge[index];
    return {
      edges: whole(network.closedBy(index)),
      nodes: [],
      dims: true,
      ringed: worst < 0 ? undefined : worst,
    };
  }
  if (only !== undefined && (shown ?? result) !== result) return null;
  const listed = network.results[result]?.demands;
  const row = listed?.position.indexOf(index) ?? -1;
  if (!listed || row < 0) return null;
  const demands = network.results[shown ?? result].demands;
  const rows = demands?.matches(listed, row) ?? [];
  /** @type {Map<number, number>} */
  const edges = new Map();
  for (const route of rows.flatMap((own) => demands?.routes(own) ?? [])) {
    if (only !== undefined && route.number !== only) continue;
    for (const e of route.edges) edges.set(e, (edges.get(e) ?? 0) + route.share / rows.length);
  }
  const isNet = listed.source[row] < 0;
  return {
    edges,
    nodes: isNet ? leavesOf(network, edges.keys()) : [listed.source[row], listed.target[row]],
    dims: true,
  };
}

/**
 * A result does not list a net's terminals, but every leaf of its trees is one.
 * @param {Network} network
 * @param {Iterable<number>} edges
 */
export function leavesOf(network, edges) {
  /** @type {Map<number, number>} */
  const degrees = new Map();
  for (const e of edges) {
    for (const node of [network.source[e], network.target[e]])
      degrees.set(node, (degrees.get(node) ?? 0) + 1);
  }
  return [...degrees.keys()].filter((node) => degrees.get(node) === 1);
}

/**
 * @param {Network} network
 * @param {Highlight[]} highlights
 * @returns {Box | null}
 */
export function boxAround(network, highlights) {
  const nodes = highlights.flatMap(({ edges, nodes, ringed }) => [
    ...nodes,
    ...[...edges.keys(), ...(ringed === undefined ? [] : [ringed])].flatMap((e) => [
      network.source[e],
      network.target[e],
    ]),
  ]);
  if (nodes.length === 0) return null;
  /** @type {Box} */
  let box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const node of nodes) {
    const [x, y] = [network.x[node], network.y[node]];
    box = [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)];
  }
  return box;
}
