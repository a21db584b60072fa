import { useEffect, useRef } from "preact/hooks";
import { awaitsOutcome, describeProblem } from "../input/messages.js";
import { NOUNS } from "../input/parts.js";
import { goalOf, isOpen } from "../mistakes/state.js";
import { answer, answerIsStale, inputErrors, inspection, isRunning, run } from "../state/answer.js";
import { mode } from "../state/appearance.js";
import { views } from "../state/catalog.js";
import { resetView } from "../state/reset-view.js";
import { solveAgain } from "../state/solving.js";
import { exercise, hasProblem, input, openView, workId } from "../state/work.js";
import { lazy } from "../ui/lazy.jsx";
import { Task } from "./exercise.jsx";
import { offeredViews, shownView } from "../state/open-view.js";
import { Summary } from "./summary.jsx";
import "./output-pane.css";

const components = new Map(
  views.map(({ id, load }) => [id, lazy(load, undefined, () => resetView(id))]),
);

export function OutputPane() {
  const view = shownView.value;
  const isExercise = exercise.value;
  return (
    <div class="output-pane">
      {isExercise ? (
        <Task />
      ) : (
        <div class="output-head">
          <Summary />
          <Tabs />
        </div>
      )}
      <div class="panel-frame">
        <Trouble />
        <div
          id="panel"
          role={isExercise ? "region" : "tabpanel"}
          aria-label={view.title}
          tabIndex={0}
          key={`${view.id} ${view.standalone || workId.value}`}
        >
          <Panel />
        </div>
      </div>
    </div>
  );
}

function Tabs() {
  const list = useRef(/** @type {HTMLDivElement | null} */ (null));
  const offered = offeredViews.value;
  const shown = shownView.value;

  function onKeyDown(/** @type {KeyboardEvent} */ event) {
    const at = offered.indexOf(shown);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % offered.length, Home: 0, End: -1 }[
      event.key
    ];
    if (to === undefined) return;
    event.preventDefault();
    openView(offered.at(to)?.id ?? shown.id);
  }

  useEffect(() => {
    if (list.current?.contains(document.activeElement))
      document.getElementById(`tab-${shown.id}`)?.focus();
  }, [shown]);

  return (
    <div class="tabs" role="tablist" aria-label="Views" ref={list} onKeyDown={onKeyDown}>
      {offered.map(({ id, title }) => (
        <button
          key={id}
          id={`tab-${id}`}
          role="tab"
          aria-selected={id === shown.id}
          aria-controls="panel"
          tabIndex={id === shown.id ? 0 : -1}
          onClick={() => openView(id)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

function Panel() {
  const { id, standalone, needsDiagram } = shownView.value;
  const View = /** @type {NonNullable<ReturnType<typeof components.get>>} */ (components.get(id));
  if (standalone) return <View />;
  if (!hasProblem(input.value)) {
    return (
      <div class="empty">
        <p>
          Type a formula such as <code>(A | B) & !C</code>, or drop a DIMACS file and a cost table
          anywhere on the page.
        </p>
      </div>
    );
  }
  const solved = answer.value;
  if (solved?.result.diagram || (solved?.result.outline && !needsDiagram))
    return <View input={solved.input} result={solved.result} />;
  if (isRunning.value) {
    return (
      <div class="empty late">
        <span class="spinner" />
        <p>Looking for a first diagram…</p>
      </div>
    );
  }
  return (
    <div class="empty">
      {solved && !answerIsStale.value && <p>{whyNoDiagram(solved.result)}</p>}
    </div>
  );
}

/** The headline has the bounds, and says how the search ended. */
const whyNoDiagram = (/** @type {import("../state/types.js").Result} */ { outline }) =>
  outline
    ? "The best strategy found is too large to hold as a diagram, which this view needs."
    : "There is no diagram to show.";

/** What keeps the present input from having an answer. It lies over the last one. */
function Trouble() {
  const { phase, failure } = run.value;
  const [error] = inputErrors.value;
  const { names } = input.value;
  if (phase === "failed" || phase === "held") {
    const held =
      "The last run on this problem never ended, and may have used up the tab's memory. It has not been started again.";
    return (
      <div class="trouble note warning" role="alert">
        <p>{failure ?? held}</p>
        <button class="button" onClick={solveAgain}>
          {failure ? "Try again" : "Solve anyway"}
        </button>
      </div>
    );
  }
  if (!error || !hasProblem(input.value)) return null;
  // The message stands once: beside the input, if that is on the page.
  const isBesideInput = mode.value === "edit" && !exercise.value;
  const isNextStep = isBesideInput && awaitsOutcome(inspection.value?.value);
  const place = goalOf(error) ? "under “Mistakes”" : `in the ${NOUNS[error.input]}`;
  const pointer = isNextStep ? "The cases need an outcome first." : `There is a fault ${place}.`;
  return (
    <div
      class={`trouble note late ${isNextStep ? "" : "error"}`}
      role={isBesideInput ? "status" : "alert"}
    >
      <p>
        {isBesideInput ? pointer : describeProblem(error, names)}
        {answer.value && !shownView.value.standalone && " The answer below is an earlier one."}
      </p>
      {isBesideInput && (
        <button class="button small" onClick={showFault}>
          Show it
        </button>
      )}
    </div>
  );
}

function showFault() {
  const fault = document.querySelector(".input-pane [role=alert]");
  if (!fault) isOpen.value = true;
  (fault ?? document.querySelector(".mistakes"))?.scrollIntoView({ block: "center" });
}
