// Brings the page to life. The address holds the selection and the tab, so a link to it can be sent.

import { Explorer } from "./explorer.js";
import { numberIn, targetOf } from "./network.js";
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
  const addressed = explorers[numberIn(location.hash, "map")];
  for (const explorer of explorers) explorer.select(explorer === addressed ? target : null, isLink);
  noteTab();
  markSelectedRows();
  if (!isLink || !target || !addressed) return;
  addressed.root.scrollIntoView({ block: "nearest" });
  if (innerWidth < 900) addressed.details.querySelector("h3")?.scrollIntoView({ block: "center" });
}

function followAddress() {
  const addressed = explorers[numberIn(location.hash, "map")];
  const tab = numberIn(location.hash, "tab");
  if (addressed) addressed.tab = tab;
  selectAddressed(true);
  if (addressed && tab > 0) addressed.tab = tab; // A selection may have changed it.
  noteTab();
}

function withoutTab() {
  return location.hash.replace(/[#&]tab=[^&]*$/, "");
}

function noteTab() {
  const tab = explorers[numberIn(location.hash, "map")]?.tab ?? 0;
  const hash = withoutTab() + (tab > 0 ? `${withoutTab() ? "&" : "#"}tab=${tab}` : "");
  if (hash !== location.hash) history.replaceState(null, "", location.href.split("#")[0] + hash);
}

/**
 * @param {string} address
 * @param {boolean} isLink
 */
function go(address, isLink) {
  if (address !== withoutTab()) history.pushState(null, "", location.href.split("#")[0] + address);
  selectAddressed(isLink);
}

function markSelectedRows() {
  const address = withoutTab();
  for (const link of document.querySelectorAll("td a")) {
    link.closest("tr")?.classList.toggle("selected", link.getAttribute("href") === address);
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
  if (event.target instanceof Element && event.target.closest(".tabs")) return noteTab();
  const address = addressAt(event);
  const isCopying =
    event.detail > 0 &&
    getSelection()?.type === "Range" &&
    !(event.target instanceof HTMLAnchorElement);
  if (!address || isCopying || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(address, true);
  // By a key: the link may now be gone, or out of sight.
  if (event.detail === 0)
    explorers[numberIn(address, "map")]?.details.focus({ preventScroll: true });
});
document.addEventListener("pointerover", (event) => {
  const route = event.target instanceof Element ? event.target.closest("li")?.dataset.points : null;
  const address = addressAt(event) ?? route ?? "";
  explorers.forEach(({ stage }, map) =>
    stage?.point(map === numberIn(address, "map") ? targetOf(address) : null),
  );
});
document.addEventListener("keydown", (event) => {
  if (event.defaultPrevented) return;
  if (event.key === "Escape") go("", false);
  if (event.key !== "/" || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  document.querySelector("input")?.focus();
});
document.addEventListener("rows", markSelectedRows);
addEventListener("hashchange", followAddress);
history.scrollRestoration = location.hash ? "manual" : "auto";
followAddress();
