// Brings the page to life. The address holds the selection, so a link to it can be sent.

import { Explorer } from "./explorer.js";
import { targetOf } from "./network.js";
import { offerReadouts } from "./readouts.js";
import { makeSortable } from "./tables.js";

document.querySelectorAll("table").forEach(makeSortable);
for (const chart of document.querySelectorAll("svg"))
  if (chart.dataset.readouts) offerReadouts(chart);
const explorers = [...document.querySelectorAll("section.map")].map(
  (section, number) => new Explorer(section, number, go),
);
document.documentElement.classList.add("live");

/** @param {boolean} isLink It was not picked on the map, which must then come into sight. */
function selectAddressed(isLink) {
  const target = targetOf(location.hash);
  explorers.forEach((explorer, map) =>
    explorer.select(target?.map === map ? target : null, isLink),
  );
  markSelectedRows();
  if (isLink && target) explorers[target.map]?.root.scrollIntoView({ block: "nearest" });
}

/**
 * @param {string} address
 * @param {boolean} isLink
 */
function go(address, isLink) {
  if (address !== location.hash) history.pushState(null, "", location.href.split("#")[0] + address);
  selectAddressed(isLink);
}

function markSelectedRows() {
  for (const link of document.querySelectorAll("td a")) {
    link.closest("tr")?.classList.toggle("selected", link.getAttribute("href") === location.hash);
  }
}

/**
 * The address of the link under the pointer, or of its row.
 * @param {Event} event
 */
function addressAt({ target }) {
  if (!(target instanceof Element)) return null;
  return (
    (target.closest("a") ?? target.closest("tr")?.querySelector("a"))?.getAttribute("href") ?? null
  );
}

document.addEventListener("click", (event) => {
  const address = addressAt(event);
  const isCopying =
    event.detail > 0 &&
    getSelection()?.type === "Range" &&
    !(event.target instanceof HTMLAnchorElement);
  if (!address || isCopying || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(address, true);
});
document.addEventListener("pointerover", (event) => {
  const target = targetOf(addressAt(event) ?? "");
  explorers.forEach(({ stage }, map) => stage?.point(target?.map === map ? target : null));
});
document.addEventListener("keydown", (event) => {
  if (event.defaultPrevented) return;
  if (event.key === "Escape") go("", false);
  if (event.key !== "/" || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  document.querySelector("input")?.focus();
});
document.addEventListener("rows", markSelectedRows);
addEventListener("hashchange", () => selectAddressed(true));
history.scrollRestoration = location.hash ? "manual" : "auto";
selectAddressed(true);
