import { mode } from "../state/appearance.js";
import { redo, undo } from "../state/work.js";
import { pickFiles } from "./files.js";

export function listenForShortcuts() {
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
    if (event.key === "Escape" && mode.peek() === "present") mode.value = "edit";
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    const action = { z: event.shiftKey ? redo : undo, y: redo, o: pickFiles }[
      event.key.toLowerCase()
    ];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
