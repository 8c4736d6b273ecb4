// Builds elements and figures. A string only ever becomes a text node, so no name can be markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children) if (child) made.append(child);
  return made;
}

/**
 * @param {Child} content
 * @param {() => void} act
 * @param {string} [label] For a button that shows only a sign.
 */
export function button(content, act, label) {
  const made = element("button", label ? { "aria-label": label, title: label } : {}, content);
  made.addEventListener("click", act);
  return made;
}

/** @param {Child[]} children */
export function note(...children) {
  return element("p", { class: "note" }, ...children);
}

/**
 * As `figure` in html.cpp.
 * @param {number | null | undefined} value
 */
export function figure(value, digits = 4) {
  if (value === null || value === undefined) return "–";
  if (!Number.isFinite(value)) return "∞";
  const size = Math.abs(value);
  if (size >= 9999.5 && size < 1e9) return value.toFixed(0);
  const rounded = Number(value.toPrecision(digits));
  return size > 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}

/** @param {number | null | undefined} congestion */
export function congestionFigure(congestion) {
  if (!congestion || congestion <= 1) return figure(congestion);
  return element("span", { class: "overload" }, figure(congestion, congestion < 1.001 ? 7 : 4));
}

/** @param {number} part */
export function percent(part) {
  return `${figure(100 * part, 3)}%`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} count */
export function indices(count) {
  return Array.from({ length: count }, (_, i) => i);
}

/** A box of text beside the pointer. */
export class Tooltip {
  constructor() {
    this.box = element("div", { class: "tooltip", role: "status", hidden: "" });
    document.body.append(this.box);
  }

  /**
   * @param {number} x In the window.
   * @param {number} y
   * @param {string[]} lines
   */
  show(x, y, lines) {
    this.box.replaceChildren(...lines.map((line) => element("div", {}, line)));
    this.box.hidden = false;
    const { offsetWidth: width, offsetHeight: height } = this.box;
    const fitsRight = x + 14 + width < document.documentElement.clientWidth;
    this.box.style.left = `${Math.max(0, fitsRight ? x + 14 : x - 14 - width)}px`;
    this.box.style.top = `${y + 14 + height < innerHeight ? y + 14 : y - 14 - height}px`;
  }

  hide() {
    this.box.hidden = true;
  }
}
