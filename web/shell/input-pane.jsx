import { useState } from "preact/hooks";
import { firstLayout } from "../diagram/use-layout.js";
import { useFaultTree } from "../input/fault-tree.js";
import { Part } from "../input/part.jsx";
import { recognisePaste } from "../input/pasting.js";
import { Question } from "../input/question.jsx";
import { SetAsideList } from "../input/set-aside.jsx";
import { Mistakes } from "../mistakes/mistakes.jsx";
import { aside, input, inspection } from "../state/index.js";
import { work, workId } from "../state/work.js";
import { CostReading, OfferAsCases } from "../table/cost-reading.jsx";
import { editFormula } from "../table/edit-formula.js";
import { tableState } from "../table/table-state.js";
import { VariableTable } from "../table/variable-table.jsx";
import { lazy } from "../ui/lazy.jsx";
import { licencesUrl } from "./licences-url.js";
import "./input-pane.css";

const LONGEST_PREVIEW = 1000;
const LONGEST_EDITOR_DELAY_MS = 700;
/** Below a longer table, its faults would be out of sight. */
const MOST_ROWS_ABOVE_FAULTS = 12;

const Preview = (/** @type {{value: string}} */ { value }) => (
  <pre data-busy>{value.slice(0, LONGEST_PREVIEW)}</pre>
);

// The editor takes as long to start as the rest of the page, so the first diagram goes before it.
const FormulaEditor = lazy(async () => {
  const delay = new Promise((resolve) => setTimeout(resolve, LONGEST_EDITOR_DELAY_MS));
  await Promise.race([firstLayout, delay]);
  return { default: (await import("../editor/formula-editor.jsx")).FormulaEditor };
}, Preview);
const Cases = lazy(() => import("../cases/cases.jsx"));
const TreeControls = lazy(() => import("../table/tree-controls.jsx"));
const NetworkSummary = lazy(() => import("../views/network/network-summary.jsx"));
const OptionControls = lazy(() => import("./option-controls.jsx"));

export function InputPane() {
  const current = input.value;
  const { network, cases } = current;
  return (
    <div class="input-pane" key={workId.value}>
      <SetAsideList items={aside.value.filter(({ kind }) => current[kind] === "")} />
      {cases !== "" && (
        <Part kind="cases" title="Cases">
          <Cases />
        </Part>
      )}
      <Formula />
      <Mistakes />
      <Tests />
      {network !== "" && (
        <Part kind="network" title="Network">
          <NetworkSummary />
        </Part>
      )}
      {network + cases === "" && (
        <Part kind="network" title="Network or cases" loads="network or cases">
          <p class="muted small">
            {inspection.value?.value.variables.some(({ detects }) => detects)
              ? "None, so imperfect tests are independent given what they detect."
              : "None, so the tests are independent."}
          </p>
        </Part>
      )}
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

function Formula() {
  const current = input.value;
  const read = inspection.value;
  const { isTree, isPending, tree, formula } = useFaultTree(current);
  const [wanted, setWanted] = useState(false);
  const [isConverting, setConverting] = useState(true);
  if (isConverting && !isPending) setConverting(false);
  const isAbsent = current.cases !== "" && formula === "" && !wanted;

  return (
    <Part kind="formula" title={isTree ? "Fault tree" : "Formula"}>
      {isAbsent ? (
        <div class="table-foot muted small">
          <p>None. With one, the cases give its probabilities.</p>
          <button class="button quiet small" onClick={() => setWanted(true)}>
            Write one
          </button>
        </div>
      ) : (
        <div class="editor-place" data-busy={isPending || undefined}>
          {isConverting && isPending ? (
            <Preview value="" />
          ) : (
            <FormulaEditor
              value={formula}
              onChange={(text, paste) => {
                const before = work.peek();
                setWanted(true);
                editFormula(text, tree);
                if (paste) recognisePaste(paste, before);
              }}
              inspection={read && read.input.formula === formula ? read.value : null}
            />
          )}
        </div>
      )}
      {tree && <TreeControls tree={tree} />}
      <Question isTree={Boolean(tree)} />
    </Part>
  );
}

function Tests() {
  const read = inspection.value?.value;
  // Decided once, so that the table does not move under the cursor.
  const [isLong, setLong] = useState(/** @type {boolean | undefined} */ (undefined));
  if (isLong === undefined && read?.format) setLong(read.variables.length > MOST_ROWS_ABOVE_FAULTS);
  const { costs } = input.value;
  const [wantsText, setWantsText] = useState(false);
  const showsText = wantsText || (costs !== "" && !tableState.value?.table);
  const table = read && (
    <VariableTable costs={costs} showsText={showsText} onWantText={setWantsText} />
  );
  return (
    <Part kind="costs" title="Tests" long={isLong && table} hidesLines={!showsText}>
      <CostReading />
      <OfferAsCases />
      {!isLong && table}
    </Part>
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
