// Saves the work soon after it changes, and at once when the page is left. Says when it cannot.
import { effect, untracked } from "@preact/signals";
import { mode } from "./appearance.js";
import { cannotSave, noteAll, pauseWriting, writeAll } from "./database.js";
import { isAsLinked } from "./link-format.js";
import { dismiss, notify } from "./notices.js";
import { forgetWork, saveWork } from "./saved-work.js";
import { keepInTab, remember } from "./tab-work.js";
import { exercise, work } from "./work.js";

/** @import { Work } from "./types.js" */

const SAVE_DELAY_MS = 300;

/** @type {Work | null} */
let unsaved = null;

export function keepSaving() {
  let previous = work.peek();
  if (mode.peek() !== "embed") keepInTab(previous);
  effect(() => {
    const [before, now] = [previous, work.value];
    remember(now);
    if (now === before) return;
    if (now.id !== before.id) untracked(saveNow);
    unsaved = previous = now;
    const timer = setTimeout(saveNow, now.id === before.id ? SAVE_DELAY_MS : 0);
    return () => clearTimeout(timer);
  });
  effect(warnOfLoss);
  addEventListener("beforeunload", (event) => (secure() ? pauseWriting() : event.preventDefault()));
  // Phones end a page without `beforeunload`.
  addEventListener("pagehide", secure);
  document.addEventListener("visibilitychange", () => (document.hidden ? secure() : writeAll()));
}

/** A link's work becomes the user's own once it is changed. */
export function saveNow() {
  const piece = unsaved;
  unsaved = null;
  if (!piece || mode.peek() === "embed") return;
  if (isAsLinked(piece)) forgetWork(piece);
  else saveWork(piece);
  keepInTab(piece);
}

/** Says whether all would outlast the page, if that ended now. */
function secure() {
  saveNow();
  return noteAll();
}

function warnOfLoss() {
  if (!cannotSave.value) return undefined;
  const remedy = exercise.value
    ? "Hand it in before you leave."
    : "Export it or copy its link before you leave.";
  const text = `This browser is not saving your work: its storage is full or switched off. ${remedy}`;
  const notice = /** @type {const} */ ({ text, tone: "error" });
  notify(notice);
  return () => dismiss(notice);
}
