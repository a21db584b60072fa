import { useState } from "preact/hooks";
import { formatResult, formats } from "../../wasm/lib/index.js";
import { answer, answerIsStale, inspection } from "../state/answer.js";
import { input } from "../state/work.js";
import { CopyButton } from "../ui/copy-button.jsx";
import { Icon, download } from "../ui/index.js";
import { answerIsHidden } from "./open-view.js";
import { svgToPng } from "./png.js";

/** @import { Solved } from "../state/types.js" */

// A canvas that holds more is too coarse to read.
const MOST_PNG_TESTS = 250;

export default function Exports() {
  const [error, setError] = useState("");
  const [folded, setFolded] = useState("");
  const result = answerIsStale.value || answerIsHidden.value ? undefined : answer.value?.result;
  const stem = input.value.names.formula?.replace(/(\.\w+)?(\.gz)?$/, "") || "costwise";

  /** @param {Item} item */
  function row({ label, name, type, make, copyable = true }) {
    const made = () => {
      setError("");
      setFolded("");
      const content = make();
      content.catch(({ message }) => setError(message));
      return content;
    };
    const save = () =>
      made().then(
        (content) => download(name, content, type),
        () => {},
      );
    return (
      <li key={label}>
        <span>
          {label} <span class="muted small">{name}</span>
        </span>
        {copyable && <CopyButton what={label} text={() => made().then(String)} />}
        <button class="button" aria-label={`Save: ${label}`} onClick={save}>
          <Icon name="download" /> Save
        </button>
      </li>
    );
  }

  return (
    <>
      {error && (
        <p class="note error" role="alert">
          {error}
        </p>
      )}
      {folded && (
        <p class="note warning" role="status">
          {folded}
        </p>
      )}
      <section>
        <h3>The diagram</h3>
        {result?.diagram ? (
          <ul class="exports">{diagramItems(result, stem, setFolded).map(row)}</ul>
        ) : (
          <p class="muted">
            {answerIsHidden.value
              ? "The answer is still hidden."
              : "There is no diagram for this input yet."}
          </p>
        )}
      </section>
      <section>
        <h3>The problem</h3>
        <ul class="exports">{instanceItems(stem).map(row)}</ul>
      </section>
    </>
  );
}

/** @typedef {{label: string, name: string, type?: string, copyable?: boolean, make: () => Promise<string | Blob>}} Item */

/**
 * @param {Solved} result
 * @param {string} stem
 * @param {(note: string) => void} onFold
 * @returns {Item[]}
 */
function diagramItems(result, stem, onFold) {
  const item = (/** @type {keyof typeof formats} */ format) => ({
    label: formats[format].label,
    name: `${stem}-diagram.${formats[format].extension}`,
    type: formats[format].mediaType,
    make: () => formatResult(result, format, { onFold }),
  });
  const png = async () =>
    svgToPng(await formatResult(result, "svg", { onFold, maxTests: MOST_PNG_TESTS }));
  return [
    item("svg"),
    { label: "PNG", name: `${stem}-diagram.png`, type: "image/png", copyable: false, make: png },
    .../** @type {const} */ (["dot", "tikz", "mermaid", "json", "checklist"]).map(item),
  ];
}

/** @returns {Item[]} */
function instanceItems(/** @type {string} */ stem) {
  const { formula, costs, network } = input.value;
  const extension = inspection.value?.value.format === "dimacs" ? "cnf" : "txt";
  return [
    ["Formula", extension, formula],
    ["Cost table", "csv", costs],
    ["Network", "bif", network],
  ]
    .filter(([, , text]) => text !== "")
    .map(([label, ending, text]) => ({ label, name: `${stem}.${ending}`, make: async () => text }));
}
