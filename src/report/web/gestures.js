/** @import { Camera } from "./camera.js" */

const LEAST_DRAG = 4; // In pixels. Less is a click.
const SCROLL_PAUSE = 400; // In milliseconds.

/** @type {Record<string, (camera: Camera) => void>} */
const KEY_MOVES = {
  ArrowLeft: (camera) => camera.pan(80, 0),
  ArrowRight: (camera) => camera.pan(-80, 0),
  ArrowUp: (camera) => camera.pan(0, 80),
  ArrowDown: (camera) => camera.pan(0, -80),
  "+": (camera) => camera.zoom(1.5),
  "=": (camera) => camera.zoom(1.5),
  "-": (camera) => camera.zoom(1 / 1.5),
  0: (camera) => camera.showAll(),
};

// A reader who scrolls the page must not get caught in a map that passes under the pointer.
let pageScrolledAt = -Infinity;
addEventListener("wheel", (event) => {
  if (!event.defaultPrevented) pageScrolledAt = event.timeStamp;
});

/**
 * Lets drags, pinches, the wheel and keys on `canvas` move the camera.
 * @param {HTMLCanvasElement} canvas
 * @param {Camera} camera
 * @param {{click(event: PointerEvent): void, hover(event: PointerEvent | null): void}} pointing
 */
export function steer(canvas, camera, pointing) {
  /** @type {Map<number, {x: number, y: number}>} */
  const pressed = new Map();
  let isDragging = false;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, { x: event.offsetX, y: event.offsetY });
    isDragging = pressed.size > 1;
  });
  canvas.addEventListener("pointermove", (event) => {
    const last = pressed.get(event.pointerId);
    if (!last) return pointing.hover(event);
    const now = { x: event.offsetX, y: event.offsetY };
    isDragging ||= Math.hypot(now.x - last.x, now.y - last.y) >= LEAST_DRAG;
    if (!isDragging) return;
    pointing.hover(null);
    const other = [...pressed.values()].find((own) => own !== last);
    pressed.set(event.pointerId, now);
    if (!other) return camera.pan(now.x - last.x, now.y - last.y);
    const apart = (/** @type {typeof now} */ own) =>
      1 + Math.hypot(own.x - other.x, own.y - other.y);
    camera.zoom(apart(now) / apart(last), other.x, other.y);
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && !isDragging) pointing.click(event);
  });
  canvas.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => pointing.hover(null));

  canvas.addEventListener(
    "wheel",
    (event) => {
      pointing.hover(null);
      const scrollsPage =
        event.timeStamp - pageScrolledAt < SCROLL_PAUSE || (event.deltaY > 0 && camera.showsAll);
      if (event.deltaY === 0 || (scrollsPage && !event.ctrlKey)) return;
      event.preventDefault();
      // A touchpad sends a pinch as small steps with the control key.
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 33) * (event.ctrlKey ? 4 : 1);
      camera.zoom(2 ** Math.max(-1, Math.min(1, -pixels / 300)), event.offsetX, event.offsetY);
    },
    { passive: false },
  );
  canvas.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(KEY_MOVES, event.key) || event.ctrlKey || event.metaKey || event.altKey)
      return;
    event.preventDefault();
    KEY_MOVES[event.key](camera);
  });
}
