// Tables that sort: those that a script fills, and those that the page came with.

import { button, element, figure } from "./elements.js";
/** @import { Child } from "./elements.js" */

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: number) => number | string | null | undefined} value What it sorts by.
 * @property {(row: number) => Child} [cell] By default the value, as a figure.
 */

const NAME_ORDER = new Intl.Collator("en", { numeric: true });

/**
 * What has no value comes last, either way.
 * @template Row
 * @param {Row[]} rows
 * @param {(row: Row) => number | string | null | undefined} valueOf
 * @param {boolean} isRising
 */
function sorted(rows, valueOf, isRising) {
  const keyed = rows.map((row) => ({ row, key: valueOf(row) ?? null }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order =
      typeof a === "number" && typeof b === "number"
        ? a - b || 0
        : NAME_ORDER.compare(String(a), String(b));
    return isRising ? order : -order;
  });
  return keyed.map(({ row }) => row);
}

/**
 * Makes the headings buttons. The first column first rises, and any other first falls.
 * @param {HTMLTableCellElement[]} headings
 * @param {(column: number, isRising: boolean) => void} sort
 */
function offerSorting(headings, sort) {
  return headings.map((heading, column) => {
    const choose = () => {
      const before = heading.getAttribute("aria-sort");
      const isRising = before ? before === "descending" : column === 0;
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", isRising ? "ascending" : "descending");
      sort(column, isRising);
    };
    if (!heading.textContent) return choose;
    heading.append(element("button", {}, ...heading.childNodes));
    heading.addEventListener("click", choose);
    return choose;
  });
}

/**
 * A table of any length, which sorts all rows and shows the first.
 * @param {Column[]} columns
 * @param {number[]} rows
 * @param {{sortBy: number, shown: number}} start
 */
export function dataTable(columns, rows, { sortBy, shown }) {
  const headings = columns.map(({ title }) => element("th", {}, title));
  const body = element("tbody");
  const more = button("", () => fill((shown *= 3)));
  const fill = (/** @type {number} */ count) => {
    const cells = (/** @type {number} */ row) =>
      columns.map(({ value, cell }) =>
        element("td", {}, cell ? cell(row) : figure(/** @type {number} */ (value(row)))),
      );
    body.replaceChildren(...rows.slice(0, count).map((row) => element("tr", {}, ...cells(row))));
    more.textContent = `Show more (${count} of ${rows.length})`;
    more.hidden = count >= rows.length;
    body.dispatchEvent(new Event("rows", { bubbles: true }));
  };
  offerSorting(headings, (column, isRising) => {
    rows = sorted(rows, columns[column].value, isRising);
    fill(shown);
  })[sortBy]();
  return element(
    "div",
    { class: "sheet" },
    element("table", {}, element("thead", {}, element("tr", {}, ...headings)), body),
    more,
  );
}

/** @param {HTMLTableElement} table */
export function makeSortable(table) {
  const body = table.tBodies[0];
  offerSorting([...(table.tHead?.rows[0].cells ?? [])], (column, isRising) => {
    const valueOf = (/** @type {HTMLTableRowElement} */ row) => {
      const cell = row.cells[column];
      if (column === 0) return cell.textContent;
      const text = cell.lastChild?.textContent?.trim() ?? ""; // After any small print.
      const number = text === "inf" ? Infinity : Number(text.replace(/%$/, ""));
      return text === "–" ? null : Number.isNaN(number) ? cell.textContent : number;
    };
    body.append(...sorted([...body.rows], valueOf, isRising));
  });
}
