import { useState } from "preact/hooks";
import { describeDiagnostic } from "../../wasm/lib/index.js";
import { firstLayout } from "../diagram/use-layout.js";
import { inputErrors, inspection } from "../state/answer.js";
import { editInput, input, workId } from "../state/work.js";
import { VariableTable } from "../table/variable-table.jsx";
import { lazy } from "../ui/lazy.jsx";
import { NOUNS, pickFiles } from "./files.js";
import { licencesUrl } from "./licences-url.js";
import "./input-pane.css";

/** @import { InputKind } from "../../wasm/lib/types.js" */

const MOST_PROBLEMS = 4;
const LONGEST_PREVIEW = 1000;
const LONGEST_EDITOR_DELAY_MS = 700;

// The editor takes as long to start as the rest of the page, so the first diagram goes before it.
const FormulaEditor = lazy(
  async () => {
    const delay = new Promise((resolve) => setTimeout(resolve, LONGEST_EDITOR_DELAY_MS));
    await Promise.race([firstLayout, delay]);
    return { default: (await import("../editor/formula-editor.jsx")).FormulaEditor };
  },
  (/** @type {{value: string}} */ { value }) => (
    <pre data-busy>{value.slice(0, LONGEST_PREVIEW)}</pre>
  ),
);
const NetworkSummary = lazy(() => import("../views/network/network-summary.jsx"));
const OptionControls = lazy(() => import("./option-controls.jsx"));

export function InputPane() {
  const { formula, costs, network } = input.value;
  const read = inspection.value;
  const current = read?.input.formula === formula ? read.value : null;
  return (
    <div class="input-pane" key={workId.value}>
      <Part kind="formula" title="Formula">
        <div class="editor-place">
          <FormulaEditor
            value={formula}
            onChange={(text) => editInput({ formula: text }, "formula")}
            inspection={current}
          />
        </div>
      </Part>
      <Part kind="costs" title="Tests">
        {read && (
          <VariableTable
            costs={costs}
            onChange={(text) => editInput({ costs: text }, "costs")}
            inspection={read.value}
          />
        )}
      </Part>
      <Part kind="network" title="Network">
        {network ? (
          <NetworkSummary />
        ) : (
          <p class="muted small">None, so the tests are independent.</p>
        )}
      </Part>
      <Options />
      <p class="colophon muted">
        Everything runs in this browser.{" "}
        <a href={licencesUrl} target="_blank" rel="noreferrer">
          Licences
        </a>
      </p>
    </div>
  );
}

/** @param {{kind: InputKind, title: string, children: import("preact").ComponentChildren}} props */
function Part({ kind, title, children }) {
  const { names } = input.value;
  const noun = NOUNS[kind];
  const remove = () => editInput({ [kind]: "", names: { ...names, [kind]: undefined } });
  return (
    <section class="part" aria-label={title}>
      <div class="part-title">
        <h2>{title}</h2>
        <span class="file-name muted small">{names[kind]}</span>
        {kind !== "formula" && input.value[kind] !== "" && (
          <button class="button quiet small" aria-label={`Clear the ${noun}`} onClick={remove}>
            Clear
          </button>
        )}
        <button
          class="button quiet small"
          aria-label={`Load a ${noun}`}
          onClick={() => pickFiles(kind)}
        >
          Load…
        </button>
      </div>
      {children}
      <Problems kind={kind} />
    </section>
  );
}

/** @param {{kind: InputKind}} props */
function Problems({ kind }) {
  const { names, formula } = input.value;
  if (formula.trim() === "") return null;
  const list = (/** @type {typeof inputErrors.value} */ problems, /** @type {string} */ tone) => {
    const own = problems.filter((problem) => problem.input === kind);
    const lines = own.slice(0, MOST_PROBLEMS).map((problem) => describeDiagnostic(problem, names));
    if (own.length > MOST_PROBLEMS) lines.push(`And ${own.length - MOST_PROBLEMS} more.`);
    return own.length > 0 && <p class={`note small ${tone}`}>{lines.join("\n")}</p>;
  };
  return (
    <>
      {list(inputErrors.value, "error")}
      {list(inspection.value?.value.warnings ?? [], "warning")}
    </>
  );
}

function Options() {
  const [opened, setOpened] = useState(false);
  return (
    <details class="fold" onToggle={() => setOpened(true)}>
      <summary>Options</summary>
      {opened && <OptionControls />}
    </details>
  );
}
