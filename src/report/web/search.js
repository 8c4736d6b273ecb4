// Finds nodes, edges, demands and failures by name.

import { element } from "./elements.js";
/** @import { Kind, Network } from "./network.js" */
/** @typedef {{kind: Kind, index: number, name: string, result: number, score: number}} Hit */

const HITS_PER_KIND = 8;

/** @param {string} text */
function plainLetters(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * 0 if `word` is not in `name`, and more the better it fits.
 * @param {string} name In plain letters.
 * @param {string} word
 */
function fit(name, word) {
  const at = name.indexOf(word);
  if (at < 0) return 0;
  if (name === word) return 8;
  const isBorder = (/** @type {number} */ i) => !/[\p{L}\p{N}]/u.test(name[i] ?? "");
  return 1 + (isBorder(at - 1) ? 1 + 2 * Number(isBorder(at + word.length)) : 0);
}

/**
 * Every word of `query` must be in a name of the hit. The best of each kind are returned.
 * @param {Network} network
 * @param {number} place The result whose demands are searched.
 * @param {string} query
 */
function findByName(network, place, query) {
  const words = plainLetters(query)
    .split(/\s*(?:->|--|[→–])\s*|\s+/)
    .map((word) => word.replace(/^\((.*)\)$/, "$1"))
    .filter(Boolean);
  if (words.length === 0) return [];
  const fits = (/** @type {string[]} */ names) => {
    const plain = names.map(plainLetters);
    return words.map((word) => plain.map((name) => fit(name, word)));
  };
  const byId = fits(network.data.nodes.id);
  const byNode = fits(network.labels).map((own, w) =>
    own.map((score, node) => Math.max(score, byId[w][node] === 8 ? 7 : 0)),
  );

  /**
   * @param {Kind} kind
   * @param {number} count
   * @param {{ids?: string[], source?: ArrayLike<number>, target?: ArrayLike<number>}} names
   * @param {(i: number) => string} nameOf
   * @returns {Hit[]}
   */
  const best = (
    kind,
    count,
    { ids = [], source = [], target = [] },
    nameOf,
    indexOf = (/** @type {number} */ i) => i,
  ) => {
    const byOwn = fits(ids);
    const found = [];
    for (let i = 0; i < count; i++) {
      let score = 0;
      for (let w = 0; w < words.length && score >= 0; w++) {
        // A pair that is named in its own order wins, and both its ends count.
        const [first, second] = w === 0 ? [source[i], target[i]] : [target[i], source[i]];
        const own = Math.max(
          1.1 * (byOwn[w][i] ?? 0),
          byNode[w][first] ?? 0,
          0.9 * (byNode[w][second] ?? 0),
        );
        score = own > 0 ? score + own : -1;
      }
      if (score > 0) found.push({ i, score });
    }
    found.sort((a, b) => b.score - a.score);
    const result = kind === "demand" ? place : 0;
    return found
      .slice(0, HITS_PER_KIND)
      .map(({ i, score }) => ({ kind, index: indexOf(i), name: nameOf(i), result, score }));
  };
  const nodes = network.data.hasGraph ? network.labels.map((_, node) => node) : [];
  const demands = network.results[place]?.demands;
  const { name } = network.failures;
  return [
    ...best("node", nodes.length, { source: nodes, target: nodes }, (node) => network.labels[node]),
    ...best(
      "edge",
      network.edgeCount,
      { ids: network.data.edges.id, source: network.source, target: network.target },
      (e) => network.edgeName(e),
    ),
    ...(demands
      ? best(
          "demand",
          demands.count,
          { ids: demands.data.id, source: demands.source, target: demands.target },
          (row) => demands.name(row),
          (row) => demands.position[row],
        )
      : []),
    ...best("failure", name.length, { ids: name }, (i) => name[i]).map((hit) => ({
      ...hit,
      score: hit.score / 2,
    })),
  ].sort((a, b) => b.score - a.score);
}

/**
 * A field with a list of links under it. The arrow keys choose one, and Enter follows it.
 * @param {Network} network
 * @param {() => number} shownResult
 */
export function searchBox(network, shownResult) {
  const label = "Search by name";
  const field = element("input", {
    type: "search",
    placeholder: `${label}  ( / )`,
    "aria-label": label,
    autocomplete: "off",
  });
  const list = element("div", { class: "hits", hidden: "" });
  const root = element("div", { class: "search", role: "search" }, field, list);
  let chosen = 0;
  const choose = (/** @type {number} */ index) => {
    const links = [...list.querySelectorAll("a")];
    chosen = (index + links.length) % links.length;
    links.forEach((link, i) => link.classList.toggle("chosen", i === chosen));
    links[chosen]?.scrollIntoView({ block: "nearest" });
  };
  const update = () => {
    const links = findByName(network, shownResult(), field.value).map(
      ({ kind, index, name, result }) => {
        const link = network.link(kind, index, name, result);
        link.append(element("small", {}, ` ${kind === "edge" ? network.noun : kind}`));
        link.tabIndex = -1;
        return link;
      },
    );
    list.replaceChildren(
      ...(links.length > 0
        ? links
        : [
            `Nothing on this page has that name.${network.results[shownResult()]?.demands?.crossingCounts ? " Some demands were left out." : ""}`,
          ]),
    );
    list.hidden = field.value.trim() === "";
    choose(0);
  };
  field.addEventListener("input", update);
  field.addEventListener("focus", update);
  field.addEventListener("blur", () => (list.hidden = true));
  field.addEventListener("keydown", (event) => {
    if (!["ArrowDown", "ArrowUp", "Enter", "Escape"].includes(event.key)) return;
    if (event.key === "Escape" && list.hidden) return;
    event.preventDefault();
    if (event.key === "Escape") list.hidden = true;
    else if (list.hidden) update();
    else if (event.key === "Enter") list.querySelectorAll("a")[chosen]?.click();
    else choose(chosen + (event.key === "ArrowDown" ? 1 : -1));
  });
  list.addEventListener("mousedown", (event) => event.preventDefault()); // The field keeps the focus.
  list.addEventListener("click", () => (list.hidden = true));
  return root;
}
