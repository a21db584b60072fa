// Files come in by the picker, by dropping and by pasting. What each is follows from its content.
import { signal } from "@preact/signals";
import { inspect, readText } from "../../wasm/lib/index.js";
import { inputErrors } from "../state/answer.js";
import { mode } from "../state/appearance.js";
import { borrowClient } from "../state/clients.js";
import { notify } from "../state/notices.js";
import { editInput, input, openWork, options, viewId } from "../state/work.js";

/** @import { InputKind } from "../../wasm/lib/types.js" */
/** @import { Client } from "../state/clients.js" */
/** @import { Input } from "../state/types.js" */

export const NOUNS = { formula: "formula", costs: "cost table", network: "network" };

export const dragging = signal(false);
export const loadingFiles = signal(0);
let queue = Promise.resolve();

/** @param {InputKind} [kind] What the file is meant to be, if the user has said. */
export function pickFiles(kind) {
  const picker = Object.assign(document.createElement("input"), { type: "file", multiple: !kind });
  picker.onchange = () => loadFiles([...(picker.files ?? [])], kind);
  picker.click();
}

export function listenForFiles() {
  const hasFiles = (/** @type {DragEvent} */ { dataTransfer }) =>
    mode.peek() !== "embed" && Boolean(dataTransfer?.types.includes("Files"));
  /** @type {(event: Event, files: Iterable<File>) => void} */
  const take = (event, files) => {
    event.preventDefault();
    event.stopPropagation();
    loadFiles([...files]);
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
      if (mode.peek() === "embed" || !event.clipboardData) return;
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

/**
 * @param {File[]} files
 * @param {InputKind} [kind]
 */
function loadFiles(files, kind) {
  loadingFiles.value++;
  queue = queue
    .then(() =>
      borrowClient(new AbortController().signal, async (client) =>
        adopt(await readAll(files, kind, client), client),
      ),
    )
    .catch(({ message }) => notify({ text: `${message} Nothing was changed.`, tone: "error" }))
    .finally(() => loadingFiles.value--);
}

/**
 * @param {File[]} files
 * @param {InputKind | undefined} meant
 * @param {Client} client
 */
async function readAll(files, meant, client) {
  /** @type {Partial<Input> & Pick<Input, "names">} */
  const loaded = { names: {} };
  for (const file of files) {
    const { kind, text } = await readText(file, { kind: meant, name: file.name, client });
    if (kind in loaded) {
      throw new Error(
        `${loaded.names[kind]} and ${file.name} are both a ${NOUNS[kind]}. Open one of each at a time.`,
      );
    }
    loaded[kind] = text;
    loaded.names[kind] = file.name || undefined;
  }
  return loaded;
}

/**
 * A formula starts new work. A table or a network goes with it if it came from a file too, and
 * fits it or was still waiting for its formula.
 * @param {Partial<Input> & Pick<Input, "names">} loaded
 * @param {Client} client
 */
async function adopt(loaded, client) {
  const before = input.peek();
  if (loaded.formula === undefined)
    return editInput({ ...loaded, names: { ...before.names, ...loaded.names } });

  const fresh = { formula: "", costs: "", network: "", ...loaded };
  const carried = /** @type {const} */ (["costs", "network"]).filter(
    (kind) => before.names[kind] && !(kind in loaded),
  );
  const joined = { ...fresh, names: { ...fresh.names } };
  for (const kind of carried)
    [joined[kind], joined.names[kind]] = [before[kind], before.names[kind]];
  const waiting = inputErrors.peek().length > 0;
  const keeps =
    carried.length === 0 || waiting || (await inspect(joined, { client })).errors.length === 0;
  openWork({ input: keeps ? joined : fresh, options: options.peek(), view: viewId.peek() });
  if (carried.length > 0 && !waiting) {
    const names = carried.map((kind) => before.names[kind]).join(" and ");
    notify({
      text: keeps ? `Still using ${names}.` : `No longer using ${names}, made for another formula.`,
    });
  }
}
