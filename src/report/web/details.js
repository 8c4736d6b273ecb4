// What the page says of a selection.

import { congestionFigure, counted, element, figure, indices, note, percent } from "./elements.js";
import { leavesOf } from "./highlights.js";
import { demandColumn, demandTable, edgeTable, failureTable } from "./listings.js";
import { dataTable } from "./tables.js";
/** @import { Demands } from "./demands.js" */
/** @import { Child } from "./elements.js" */
/** @import { Network, Result, Target } from "./network.js" */

const PRICE_MEANINGS = {
  objective: "The price is its weight in the bound on the objective",
  total_length: "The price is about 100 times the length that 1% more capacity would save",
  carried: "The price is about 100 times the demand that 1% more capacity would carry",
  expansion: "The price is what one more unit of flow on it would cost in added capacity",
};

/**
 * @param {Network} network
 * @param {Target} target
 * @param {number} shown The result that comes first.
 * @returns {Child[]}
 */
export function detailsOf(network, target, shown) {
  const { kind, index } = target;
  const results = network.results.toSorted(
    (a, b) => Number(b.place === shown) - Number(a.place === shown),
  );
  if (kind === "demand") return demandDetails(network, target, results);
  const count = {
    edge: network.edgeCount,
    node: network.labels.length,
    failure: network.failureCount,
  }[kind];
  if (!(index < count)) return noSuch(kind, count);
  if (kind === "edge") return edgeDetails(network, index, results);
  return kind === "node" ? nodeDetails(network, index, results[0]) : failureDetails(network, index);
}

/**
 * @param {string} kind
 * @param {number} count
 */
function noSuch(kind, count) {
  return [
    element("h3", {}, `No such ${kind}`),
    note(count > 0 ? `They are numbered from 0 to ${count - 1}.` : "There are none."),
  ];
}

/** @param {Result} result */
function whyNoRoutes(result) {
  return note(
    result.routing === "ecmp"
      ? "An ECMP result lists no paths, so it does not say which demand goes where."
      : "This result has no routes. Solve without --no-paths to see which demand goes where.",
  );
}

/** @param {[string, ...Child[]][]} rows */
function facts(rows) {
  const cells = (/** @type {Child[]} */ values) => values.map((value) => element("td", {}, value));
  return element(
    "table",
    { class: "facts" },
    ...rows.map(([name, ...values]) =>
      element("tr", {}, element("th", {}, name), ...cells(values)),
    ),
  );
}

/**
 * One part per result. Of several, each has its title and can be folded.
 * @param {Result[]} results
 * @param {(result: Result) => Child[]} partOf
 */
function perResult(results, partOf) {
  if (results.length === 1) return partOf(results[0]);
  return results.map((result) =>
    element("details", { open: "" }, element("summary", {}, result.badge()), ...partOf(result)),
  );
}

/**
 * @param {Network} network
 * @param {number} edge
 * @param {Result[]} results
 */
function edgeDetails(network, edge, results) {
  const { source, target, data } = network;
  const [from, to] = [source[edge], target[edge]];
  const hasLabels = data.nodes.label[from] || data.nodes.label[to];
  const ids = hasLabels
    ? `, between the nodes ${data.nodes.id[from]} and ${data.nodes.id[to]}`
    : "";
  const beside = data.hasGraph
    ? network
        .edgesAt(from)
        .filter((e) => e !== edge && (source[e] === from ? target[e] : source[e]) === to)
    : [];
  const failures = network.failuresOf(edge);
  return [
    element("h3", {}, network.edgeName(edge)),
    results.length > 0 && note(`${data.hasGraph ? "Edge" : "Resource"} ${edge}${ids}`),
    ...beside
      .slice(0, 5)
      .map((e) =>
        note(
          network.directed[e] && source[e] === to ? "The other way: " : "Parallel: ",
          network.link("edge", e, network.edgeName(e)),
        ),
      ),
    failures.length > 0 && element("h4", {}, "Failures that close it, by worst congestion"),
    failures.length > 0 && failureTable(network, failures),
    ...perResult(results, (result) =>
      result.capacity[edge] === null
        ? [note("It is not in this result.")]
        : [
            ...loadOf(network, edge, result),
            ...usersOf(network, edge, result, results.length > 1 ? 20 : 100),
          ],
    ),
  ];
}

/**
 * @param {Network} network
 * @param {number} edge
 * @param {Result} result
 */
function loadOf(network, edge, result) {
  const added = result.added[edge] ? ` (${figure(result.added[edge])} added)` : "";
  return [
    facts([
      [
        "Congestion",
        result.capacity[edge] === 0 ? "closed" : congestionFigure(result.congestion[edge]),
      ],
      ["Load", figure(result.flow[edge])],
      ["Capacity", figure(result.capacity[edge]) + added],
      ["Price", figure(result.price[edge])],
    ]),
    element(
      "small",
      {},
      `${PRICE_MEANINGS[result.priced]}${result.routing ? ", at the optimum" : ""}.`,
    ),
    !network.data.hasGraph && note("A result does not say which resources an option uses."),
  ];
}

/**
 * @param {Network} network
 * @param {number} edge
 * @param {Result} result
 * @param {number} shown
 */
function usersOf(network, edge, result, shown) {
  const { demands } = result;
  if (!network.data.hasGraph) return [];
  if (!demands) return [whyNoRoutes(result)];
  const shares = demands.crossing(edge);
  const flowOf = (/** @type {number} */ row) => (shares.get(row) ?? 0) * demands.amount(row);
  const rows = [...shares.keys()];
  const listed = rows.reduce((sum, row) => sum + flowOf(row), 0);
  const count = demands.crossingCounts?.[edge] ?? rows.length;
  const load = result.flow[edge] ?? 0;
  const hasNets = demands.source.includes(-1);
  const isUnexplained = count === rows.length && Math.abs(load - listed) > 1e-4 * load;
  const causes = [result.hasBackground && "any background", hasNets && "the width of nets"].filter(
    Boolean,
  );
  const ofLoad = {
    title: "Of the load",
    value: flowOf,
    cell: (/** @type {number} */ row) => percent(load && flowOf(row) / load),
  };
  const share = (/** @type {number} */ row) => shares.get(row) ?? 0;
  return [
    element(
      "h4",
      {},
      count === 0
        ? "No demand crosses it"
        : `${counted(count, "demand")} ${count === 1 ? "crosses" : "cross"} it`,
    ),
    count > rows.length &&
      note(
        `This page holds ${rows.length} of them, with a flow of ${figure(listed)}. The others were left out.`,
      ),
    isUnexplained &&
      note(
        `Demands bring a flow of ${figure(listed)}. The load also counts ${causes.join(" and ") || "other flow"}.`,
      ),
    rows.length > 0 &&
      dataTable(
        [
          demandColumn(result, demands),
          { title: "Flow", value: flowOf },
          ...(hasNets && isUnexplained ? [] : [ofLoad]),
          { title: "Of the demand", value: share, cell: (row) => percent(share(row)) },
        ],
        rows,
        { sortBy: 1, shown },
      ),
  ];
}

/**
 * @param {Network} network
 * @param {Target} target
 * @param {Result[]} results
 */
function demandDetails(network, { index, result: place }, results) {
  const result = network.results[place];
  if (!result) return noSuch("result", network.results.length);
  const listed = result.demands;
  if (!listed) return [element("h3", {}, `Demand ${index}`), whyNoRoutes(result)];
  if (!(index < listed.data.total)) return noSuch("demand", listed.data.total);
  const row = listed.position.indexOf(index);
  if (row < 0)
    return [
      element("h3", {}, `Demand ${index}`),
      note("It was left out to keep this page small. The result file has it."),
    ];
  return [
    element("h3", {}, listed.name(row)),
    note(`Demand ${index}${results.length > 1 ? ` of “${result.title}”` : ""}`),
    ...perResult(results, (own) => {
      const { demands } = own;
      if (!demands) return [whyNoRoutes(own)];
      const rows = demands.matches(listed, row);
      if (rows.length === 0)
        return [
          note(`It is not in this result${demands.crossingCounts ? ", or was left out" : ""}.`),
        ];
      return rows.flatMap((match) => routesOf(network, own, demands, match));
    }),
  ];
}

/**
 * @param {Network} network
 * @param {Result} result
 * @param {Demands} demands
 * @param {number} row
 */
function routesOf(network, result, demands, row) {
  const amount = demands.amount(row);
  const noun = !network.data.hasGraph ? "option" : demands.source[row] < 0 ? "tree" : "path";
  const routes = demands.routes(row).filter(({ share }) => share > 0);
  const shed = result.sheds ? demands.shed(row) : 0;
  const items = routes.map(({ number, share, edges }) => {
    if (noun === "option")
      return element("li", {}, element("b", {}, percent(share)), ` by option ${number}`);
    const worst = edges.reduce((most, e) => Math.max(most, result.congestion[e] ?? 0), 0);
    const address = network.address({
      kind: "demand",
      index: demands.position[row],
      result: result.place,
    });
    return element(
      "li",
      { "data-points": `${address}&route=${number}` },
      element("b", {}, percent(share)),
      ` (${figure(share * amount)}) over ${counted(edges.length, "edge")}, the worst at `,
      congestionFigure(worst),
      noun === "path" ? pathOf(network, demands.source[row], edges) : treeOf(network, edges),
    );
  });
  return [
    element(
      "h4",
      {},
      noun === "option"
        ? counted(routes.length, noun)
        : `${figure(amount)} on ${counted(routes.length, noun)}`,
    ),
    shed > 0 &&
      element("p", { class: "lost" }, `${figure(shed)} of it (${percent(shed / amount)}) is shed.`),
    element("ol", { class: "routes" }, ...items),
  ];
}

/**
 * Each step is a link to its edge.
 * @param {Network} network
 * @param {number} node
 * @param {Int32Array} edges
 */
function pathOf(network, node, edges) {
  const path = element("div", {}, network.labels[node]);
  for (const e of edges) {
    node = network.source[e] === node ? network.target[e] : network.source[e];
    path.append(" → ", network.link("edge", e, network.labels[node]));
    if (network.isParallel(e)) path.append(` (by ${network.data.edges.id[e] || `edge ${e}`})`);
  }
  return path;
}

/**
 * @param {Network} network
 * @param {Int32Array} edges
 */
function treeOf(network, edges) {
  const ends = leavesOf(network, edges).map((node) => network.labels[node]);
  const tree = element(
    "div",
    {},
    element("p", {}, `Its leaves, without any terminals along the way: ${ends.join("; ")}`),
  );
  edges.forEach((e, i) =>
    tree.append(i > 0 ? "; " : "", network.link("edge", e, network.edgeName(e))),
  );
  return tree;
}

/**
 * @param {Network} network
 * @param {number} node
 * @param {Result | undefined} result
 */
function nodeDetails(network, node, result) {
  const edges = network.edgesAt(node);
  const failures = [...new Set(edges.flatMap((e) => network.failuresOf(e)))];
  const demands = result?.demands;
  const rows = demands
    ? indices(demands.count).filter(
        (row) => demands.source[row] === node || demands.target[row] === node,
      )
    : [];
  return [
    element("h3", {}, network.labels[node]),
    note(`Node ${network.data.nodes.id[node]}, with ${counted(edges.length, "edge")}`),
    failures.length > 0 && failureTable(network, failures),
    network.results.length > 1 && result?.badge(),
    result && edgeTable(network, result, edges, { shown: 12, isBrief: true }),
    rows.length > 0 &&
      element(
        "h4",
        {},
        `${counted(rows.length, "demand")} from or to it${demands?.crossingCounts ? " on this page" : ""}`,
      ),
    result && demands && rows.length > 0 && demandTable(result, demands, rows, 25),
  ];
}

/**
 * @param {Network} network
 * @param {number} failure
 */
function failureDetails(network, failure) {
  const { name, given, rerouted, cutOff, worstEdge } = network.failures;
  const linkTo = (/** @type {number} */ e) => network.link("edge", e, network.edgeName(e));
  const closed = [...network.closedBy(failure)];
  return [
    element("h3", {}, name[failure]),
    element("h4", {}, "Once it has failed"),
    facts([
      ["Demand cut off", figure(cutOff[failure] ?? 0)],
      ...(given.length > 0
        ? [
            /** @type {[string, Child]} */ ([
              "Worst congestion, given routing",
              congestionFigure(given[failure]),
            ]),
          ]
        : []),
      ["Worst congestion, rerouted", congestionFigure(rerouted[failure])],
    ]),
    worstEdge[failure] >= 0 &&
      element(
        "p",
        {},
        "Under the given routing the worst edge is ",
        linkTo(worstEdge[failure]),
        ", which has a ring.",
      ),
    element("h4", {}, `It closes ${counted(closed.length, "edge")}`),
    ...closed.map((e) => element("div", {}, linkTo(e))),
  ];
}
