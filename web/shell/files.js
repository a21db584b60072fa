// Files come in by the picker, by dropping and by pasting. What each is follows from its content.
import { signal } from "@preact/signals";
import { openFiles } from "../input/opening.js";
import { editable } from "../state/index.js";

export const dragging = signal(false);

export function listenForFiles() {
  const hasFiles = (/** @type {DragEvent} */ { dataTransfer }) =>
    editable.peek() && Boolean(dataTransfer?.types.includes("Files"));
  /** @type {(event: Event, files: Iterable<File>) => void} */
  const take = (event, files) => {
    event.preventDefault();
    event.stopPropagation();
    openFiles([...files]);
  };
  // Captured, or the editor would insert a dropped file's bytes as text.
  const capture = { capture: true };
  addEventListener(
    "dragover",
    (event) => {
      dragging.value = hasFiles(event);
      if (dragging.value) event.preventDefault();
    },
    capture,
  );
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || (dragging.value = false));
  addEventListener(
    "drop",
    (event) => {
      dragging.value = false;
      if (hasFiles(event)) take(event, event.dataTransfer?.files ?? []);
    },
    capture,
  );
  addEventListener(
    "paste",
    (event) => {
      if (!editable.peek() || !event.clipboardData) return;
      // Spreadsheets put a picture of the cells beside their text.
      const files = [...event.clipboardData.files].filter(({ type }) => !type.startsWith("image/"));
      const text = event.clipboardData.getData("text/plain");
      const [target] = event.composedPath();
      const typing =
        target instanceof HTMLElement &&
        (target.isContentEditable || target.matches("input, textarea, select"));
      if (files.length > 0) take(event, files);
      else if (!typing && text.trim() !== "") take(event, [new File([text], "")]);
    },
    capture,
  );
}
