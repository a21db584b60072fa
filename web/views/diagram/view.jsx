import { follow } from "#library";
import { resultPicture, writePicture } from "#library/export";
import { AS_OPENED, Diagram, MOST_TESTS } from "../../diagram/diagram.jsx";
import { isPath, selectedPath, viewSetting, words } from "../../state/index.js";
import { isRecord } from "../../state/work-format.js";
import { IconButton, Segmented, TaskStatus, useTask } from "../../ui/index.js";
import { lazy } from "../../ui/lazy.jsx";
import { useDrawn } from "../common/strategy.js";
import { useReveal } from "../common/use-reveal.js";
import { useUnfolding } from "../common/use-unfolding.js";
import "./view.css";

/** @import { Answer, Strategy } from "#library" */
/** @import { Result, ViewProps } from "../../state/types.js" */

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

const chances = viewSetting(
  "diagram.chances",
  /** @type {boolean | null} */ (null),
  (value) => typeof value === "boolean",
);

const SelectedTest = lazy(() => import("../explain/selected-test.jsx"));
const SelectedOutcome = lazy(() => import("./selected-outcome.jsx"));

/**
 * The path is what is kept, since an index means nothing in the next diagram.
 * @param {Strategy} diagram
 * @param {Answer[] | null} path
 * @param {boolean} takesOutcomes
 */
function selectionIn(diagram, path, takesOutcomes) {
  if (!path) return null;
  const { index, steps } = follow(diagram, path);
  const complete = steps.filter(({ answer }) => answer !== undefined).length === path.length;
  const node = diagram.nodes[index];
  const isTaken = "variable" in node || (takesOutcomes && "outcome" in node);
  return complete && isTaken ? { index, path } : null;
}

/** @param {ViewProps} props */
export default function DiagramView(props) {
  const { input, result } = props;
  const drawn = useDrawn(result);
  const { strategy, task } = useUnfolding(props, drawn.strategy, folding.value.unfolded);
  // An outcome has more to say only if it may be wrong, or one of several.
  const selectsOutcomes =
    !result.outline && Boolean(strategy.flow.chanceWrong ?? result.options?.uncertain);
  const selected = selectionIn(strategy.diagram, selectedPath.value, selectsOutcomes);
  const isOutcome = selected && "outcome" in strategy.diagram.nodes[selected.index];
  const Selected = isOutcome ? SelectedOutcome : SelectedTest;
  const { panel, arm } = useReveal(selectedPath.value);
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

  /** @type {(index: number, path: Answer[]) => void} */
  const onSelect = (index, path) => {
    const again =
      index === selected?.index &&
      ((shape.value !== "tree" && !isOutcome) || String(path) === String(selected.path));
    arm();
    selectedPath.value = again ? null : path;
  };
  const deselect = () => (selectedPath.value = null);
  const arcChances = chances.value ?? (result.dependent && !result.cases);
  const hint = result.outline
    ? "Select a stacked box or “goes on” for more."
    : selectsOutcomes
      ? "Select a test or an outcome to see why."
      : "Select a test to see why it comes there.";
  const hasTests = strategy.diagram.nodes.some((node) => "variable" in node);
  return (
    <div class="split" onKeyDown={({ key }) => key === "Escape" && deselect()}>
      <Diagram
        {...drawn}
        {...{ strategy, arcChances, onSelect, selectsOutcomes }}
        tree={shape.value === "tree"}
        input={result.outline ? undefined : input}
        selected={selected?.index}
        path={selected?.path}
        unfoldsOpen
        folding={[folding.value, (value) => (folding.value = value)]}
      >
        <div class="row">
          {shapes}
          {hasTests && (
            <button
              class="button small chances"
              aria-pressed={arcChances}
              onClick={() => (chances.value = !arcChances)}
            >
              Chances
            </button>
          )}
          <TaskStatus task={task} label="Working out the rest…" />
          {!selected && hasTests && !task.running && (
            <span class="hint muted small wide-only">{hint}</span>
          )}
        </div>
      </Diagram>
      {selected && (
        <section
          class="side selection"
          aria-label={isOutcome ? "Selected outcome" : "Selected test"}
          tabIndex={0}
          ref={panel}
        >
          <IconButton icon="close" label="Close" onClick={deselect} />
          <Selected {...props} {...selected} strategy={strategy} />
        </section>
      )}
    </div>
  );
}

/** @param {{result: Result}} props */
function Checklist({ result }) {
  const { unit } = words.value;
  const task = useTask(async () => {
    const picture = resultPicture(result, unit);
    let folded = false;
    const options = { maxTests: MOST_TESTS, onFold: () => (folded = true) };
    const text = picture && (await writePicture(picture, "checklist", options));
    return { text, folded };
  }, [result, unit]);
  return (
    <>
      <TaskStatus task={task} />
      <pre class="checklist scroller" role="group" aria-label="The strategy as text" tabIndex={0}>
        {task.value?.text}
      </pre>
      {task.value?.folded && <p class="note">Export the checklist to read the rest.</p>}
    </>
  );
}
