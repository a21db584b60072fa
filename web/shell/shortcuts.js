import { pickFiles } from "../input/opening.js";
import { editable, mode } from "../state/appearance.js";
import { goToStep } from "../state/session.js";
import { exercise, lesson, redo, undo } from "../state/work.js";
import { fieldOf } from "../ui/text-fields.js";
import { isPagesUndo, watchTyping } from "./undo-keys.js";
import { closeDialog, isShown, openDialog } from "../state/shown-dialog.js";
import { guardDoubleClicks } from "./double-click.js";

/**
 * Clickers send the page keys, or the arrows.
 * @type {Record<string, number>}
 */
const STEP_KEYS = { PageUp: -1, PageDown: 1, ArrowLeft: -1, ArrowRight: 1 };

/** A control that was reached by Tab keeps its arrows. One that was clicked leaves them to the lesson. */
let isTabbing = false;

const hasDialog = () => document.querySelector("dialog[open]") !== null;
const isChord = (/** @type {KeyboardEvent} */ event) =>
  event.ctrlKey || event.metaKey || event.altKey;

export function listenForShortcuts() {
  watchTyping();
  guardDoubleClicks();
  addEventListener("pointerdown", () => (isTabbing = false), { capture: true });
  addEventListener(
    "keydown",
    (event) => {
      isTabbing ||= event.key === "Tab";
      if (!isTabbing || event.key.startsWith("Page")) stepOn(event);
    },
    { capture: true },
  );
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented) return;
    if (isChord(event)) return onChord(event);
    if (!(event.target instanceof HTMLInputElement) && !fieldOf(event)) stepOn(event);
    if (event.key === "Escape" && !hasDialog() && mode.peek() === "present") mode.value = "edit";
    if (!fieldOf(event)) onLetter(event.key.toLowerCase());
  });
}

function stepOn(/** @type {KeyboardEvent} */ event) {
  const playing = lesson.peek();
  if (!playing || !STEP_KEYS[event.key] || isChord(event) || movesCursor(event)) return;
  if (isShown("join")) closeDialog();
  else if (hasDialog()) return;
  else {
    // What was typed belongs to the step that is left.
    fieldOf(event)?.blur();
    goToStep(playing.at + STEP_KEYS[event.key]);
  }
  event.preventDefault();
  event.stopPropagation();
}

/** Before an audience, an arrow that would take the cursor out of its field is the clicker's. */
function movesCursor(/** @type {KeyboardEvent} */ event) {
  const field = fieldOf(event);
  if (!field || event.key.startsWith("Page")) return false;
  if (mode.peek() === "edit" || event.shiftKey || event.repeat) return true;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return false;
  const edge = event.key === "ArrowLeft" ? 0 : field.value.length;
  const isInside = [field.selectionStart, field.selectionEnd].some((at) => (at ?? edge) !== edge);
  return isInside && !field.readOnly;
}

function onLetter(/** @type {string} */ key) {
  if (key === "q" && isShown("join")) closeDialog();
  else if (hasDialog() || !editable.peek()) return;
  else if (key === "?") openDialog("help");
  else if (key === "q" && mode.peek() === "present") openDialog("join");
  else if (key === "f" && mode.peek() === "present") toggleFullScreen();
}

function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => {});
}

function onChord(/** @type {KeyboardEvent} */ event) {
  // In an exercise, undoing would leave it for whatever the page showed before.
  if (event.altKey || hasDialog() || exercise.peek()) return;
  const action = { z: event.shiftKey ? redo : undo, y: redo, o: pickFiles }[
    event.key.toLowerCase()
  ];
  if (!action || (action !== pickFiles && !isPagesUndo(event))) return;
  event.preventDefault();
  action();
}
