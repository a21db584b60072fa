import { formatResult } from "../../../wasm/lib/index.js";
import { AS_OPENED, MOST_TESTS } from "../../diagram/diagram.jsx";
import { isPath } from "../../state/answer.js";
import { selectedTest, viewSetting } from "../../state/index.js";
import { isRecord } from "../../state/work-format.js";
import { Diagram, IconButton, Segmented, TaskStatus, useTask } from "../../ui/index.js";
import { lazy } from "../../ui/lazy.jsx";
import "./view.css";

/** @import { Solved, ViewProps } from "../../state/types.js" */

/** @type {[string, string][]} */
const SHAPES = [
  ["merged", "Merged"],
  ["tree", "Tree"],
  ["text", "Text"],
];

const shape = viewSetting("diagram.shape", "merged", (value) =>
  SHAPES.some(([id]) => id === value),
);
const folding = viewSetting(
  "diagram.folding",
  AS_OPENED,
  (value) =>
    isRecord(value) &&
    typeof value.maxTests === "number" &&
    value.maxTests <= MOST_TESTS &&
    Array.isArray(value.unfolded) &&
    value.unfolded.length <= MOST_TESTS &&
    value.unfolded.every(isPath),
);

const SelectedTest = lazy(() => import("../explain/selected-test.jsx"));

/** @param {ViewProps} props */
export default function DiagramView({ input, result }) {
  const selected = selectedTest.value;
  const shapes = (
    <Segmented
      label="Show as"
      choices={SHAPES}
      value={shape.value}
      onChange={(value) => (shape.value = value)}
    />
  );
  if (shape.value === "text")
    return (
      <div class="view text-view">
        {shapes}
        <Checklist result={result} />
      </div>
    );

  /** @type {(index: number, path: boolean[]) => void} */
  const onSelect = (index, path) => {
    const again =
      index === selected?.index &&
      (shape.value !== "tree" || String(path) === String(selected.path));
    selectedTest.value = again ? null : { index, path };
  };
  const deselect = () => (selectedTest.value = null);
  return (
    <div class="split" onKeyDown={({ key }) => key === "Escape" && deselect()}>
      <Diagram
        diagram={result.diagram}
        variables={result.variables}
        flow={result.flow}
        tree={shape.value === "tree"}
        arcChances={result.dependent}
        input={input}
        selected={selected?.index}
        path={selected?.path}
        onSelect={onSelect}
        folding={[folding.value, (value) => (folding.value = value)]}
      >
        <div class="row">
          {shapes}
          {!selected && result.diagram.root > 1 && (
            <span class="hint muted small wide-only">Select a test to see why it comes there.</span>
          )}
        </div>
      </Diagram>
      {selected && (
        <section class="side selection" aria-label="Selected test" tabIndex={0}>
          <IconButton icon="close" label="Close" onClick={deselect} />
          <SelectedTest />
        </section>
      )}
    </div>
  );
}

/** @param {{result: Solved}} props */
function Checklist({ result }) {
  const task = useTask(async () => {
    let note = "";
    const text = await formatResult(result, "checklist", {
      maxTests: MOST_TESTS,
      onFold: (words) => (note = words),
    });
    return { text, note };
  }, [result]);
  return (
    <>
      <TaskStatus task={task} />
      <pre class="checklist scroller" role="group" aria-label="The strategy as text" tabIndex={0}>
        {task.value?.text}
      </pre>
      {task.value?.note && <p class="note">Export the checklist to read the rest.</p>}
    </>
  );
}
