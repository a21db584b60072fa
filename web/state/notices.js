import { signal } from "@preact/signals";

const BRIEF_MS = 5000;

/**
 * @typedef {object} Notice
 * @property {string} text
 * @property {"info" | "error"} [tone] Errors stay until they are dismissed.
 * @property {{label: string, run: () => void}} [action] A notice with an action stays too.
 */

export const notices = signal(/** @type {Notice[]} */ ([]));

/** Shows a short message over the page. */
export function notify(/** @type {Notice} */ notice) {
  notices.value = [...notices.peek().filter(({ text }) => text !== notice.text), notice].slice(-3);
  if (notice.tone !== "error" && !notice.action) setTimeout(() => dismiss(notice), BRIEF_MS);
}

export function dismiss(/** @type {Notice} */ notice) {
  notices.value = notices.peek().filter((other) => other !== notice);
}
