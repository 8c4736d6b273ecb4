// The tables of edges, demands and failures, whose names select them.

import { congestionFigure, element, figure } from "./elements.js";
import { dataTable } from "./tables.js";
/** @import { Demands } from "./demands.js" */
/** @import { Network, Result } from "./network.js" */
/** @import { Column } from "./tables.js" */

/**
 * @param {string} title
 * @param {(number | null)[]} values
 * @returns {Column}
 */
function congestionColumn(title, values) {
  return { title, value: (i) => values[i], cell: (i) => congestionFigure(values[i]) };
}

/**
 * @param {Network} network
 * @param {Result} result
 * @param {number[]} edges
 * @param {{shown: number, isBrief?: boolean}} size
 */
export function edgeTable(network, result, edges, { shown, isBrief }) {
  const { hasGraph } = network.data;
  /** @type {Column[]} */
  const columns = [
    {
      title: hasGraph ? "Edge" : "Resource",
      value: (e) => network.edgeName(e),
      cell: (e) => network.link("edge", e, network.edgeName(e)),
    },
    congestionColumn("Congestion", result.congestion),
    { title: hasGraph ? "Flow" : "Load", value: (e) => result.flow[e] },
    { title: "Capacity", value: (e) => result.capacity[e] },
    { title: "Price", value: (e) => result.price[e] },
  ];
  if (result.added.length > 0) columns.push({ title: "Added", value: (e) => result.added[e] });
  return dataTable(isBrief ? columns.slice(0, 3) : columns, edges, { sortBy: 1, shown });
}

/**
 * @param {Result} result
 * @param {Demands} demands
 * @returns {Column}
 */
export function demandColumn(result, demands) {
  return {
    title: "Demand",
    value: (row) => demands.name(row),
    cell: (row) =>
      demands.network.link("demand", demands.position[row], demands.name(row), result.place),
  };
}

/**
 * @param {Result} result
 * @param {Demands} demands
 * @param {number[]} rows
 * @param {number} shown
 */
export function demandTable(result, demands, rows, shown) {
  /** @type {Column[]} */
  const columns = [
    demandColumn(result, demands),
    { title: "Amount", value: (row) => demands.amount(row) },
    {
      title: demands.network.data.hasGraph ? "Routes" : "Options",
      value: (row) => demands.routeCount(row),
    },
  ];
  if (result.sheds) {
    const cell = (/** @type {number} */ row) =>
      element("span", demands.shed(row) ? { class: "lost" } : {}, figure(demands.shed(row)));
    columns.push({ title: "Shed", value: (row) => demands.shed(row), cell });
  }
  return dataTable(columns, rows, { sortBy: result.sheds ? 3 : 1, shown });
}

/**
 * @param {Network} network
 * @param {number[]} rows
 */
export function failureTable(network, rows) {
  const { name, given, rerouted, cutOff } = network.failures;
  /** @type {Column[]} */
  const columns = [
    { title: "Failure", value: (i) => name[i], cell: (i) => network.link("failure", i, name[i]) },
    ...(given.length > 0 ? [congestionColumn("Given", given)] : []),
    congestionColumn("Rerouted", rerouted),
    { title: "Cut off", value: (i) => cutOff[i] ?? 0 },
  ];
  return dataTable(columns, rows, { sortBy: 1, shown: 10 });
}
