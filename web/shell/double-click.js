/** Nobody has read a new button so soon. */
const DOUBLE_CLICK_MS = 350;
/** In pixels. */
const FINGER = 24;

/**
 * The first click on a button may remove it, and bring another under the pointer. The second click
 * of a double click was not meant for that one. A button with `data-once` does not take it either.
 */
export function guardDoubleClicks() {
  /** @type {{event: MouseEvent, button: Element, name: string | null} | undefined} */
  let first;
  addEventListener(
    "click",
    (event) => {
      const button = event.target instanceof Element ? event.target.closest("button") : null;
      const name = button && (button.getAttribute("aria-label") ?? button.textContent);
      const repeats = button === first?.button && name === first.name && !button.dataset.once;
      if (first && !repeats && isDouble(first.event, event)) {
        event.preventDefault();
        event.stopPropagation();
      } else first = button ? { event, button, name } : undefined;
    },
    { capture: true },
  );
}

/** @type {(first: MouseEvent, second: MouseEvent) => boolean} */
function isDouble(first, second) {
  if (second.timeStamp - first.timeStamp > DOUBLE_CLICK_MS) return false;
  // Not every browser counts the taps of a finger.
  if (Reflect.get(second, "pointerType") !== "touch") return second.detail > 1;
  return Math.hypot(second.screenX - first.screenX, second.screenY - first.screenY) < FINGER;
}
