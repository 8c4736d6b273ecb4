import { Tooltip, element } from "./elements.js";

/**
 * Shows the values of a chart under the pointer; the arrow keys step through them.
 * @param {SVGElement} chart Its `data-readouts` are as `Chart::readout` writes them.
 */
export function offerReadouts(chart) {
  const readouts = (chart.dataset.readouts ?? "")
    .trimEnd()
    .split("\n")
    .map((line) => {
      const [place, ...lines] = line.split("\t");
      return { place: Number(place), lines };
    });
  const tooltip = new Tooltip();
  const cursor = element("div", { class: "cursor", hidden: "" });
  const root = element("div", { class: "readable", tabindex: "0" }, cursor);
  chart.replaceWith(root);
  root.append(chart);

  let current = 0;
  const show = (/** @type {number} */ index, y = root.getBoundingClientRect().top) => {
    current = Math.max(0, Math.min(index, readouts.length - 1));
    const { place, lines } = readouts[current];
    const { left, width } = root.getBoundingClientRect();
    cursor.hidden = false;
    cursor.style.left = `${100 * place}%`;
    tooltip.show(left + place * width, y, lines);
  };
  const hide = () => {
    cursor.hidden = true;
    tooltip.hide();
  };
  const follow = (/** @type {PointerEvent} */ event) => {
    const { left, width } = root.getBoundingClientRect();
    const distance = (/** @type {number} */ i) =>
      Math.abs(left + readouts[i].place * width - event.clientX);
    show(
      readouts.reduce((nearest, _, i) => (distance(i) < distance(nearest) ? i : nearest), 0),
      event.clientY,
    );
  };
  root.addEventListener("pointermove", follow);
  root.addEventListener("pointerdown", follow);
  root.addEventListener("pointerleave", hide);
  root.addEventListener("blur", hide);
  root.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    show(current + (cursor.hidden ? 0 : event.key === "ArrowLeft" ? -1 : 1));
  });
}
