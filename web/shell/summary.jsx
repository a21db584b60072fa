import { useEffect, useState } from "preact/hooks";
import { canResume } from "#library";
import { casesAreSample, formatCost, formatRisk, ownOutcomes, withUnit } from "#library/draw";
import { closeness, countTests, leadingCost, mistakesText, secondsSpent } from "#library/export";
import { changedResult } from "../diagram/on-screen.js";
import { allowsMistakes, openAt } from "../mistakes/state.js";
import { answer, answerIsStale, inspection, isRunning, run } from "../state/answer.js";
import { mode } from "../state/appearance.js";
import { keepGoing, stop } from "../state/solving.js";
import { DEFAULT_VIEW, words, work } from "../state/work.js";
import { DefaultsBadge } from "../table/defaults-badge.jsx";
import { Icon, formatPercent, formatSeconds, plural, useTask } from "../ui/index.js";
import { BoundsStrip } from "./bounds-strip.jsx";
import { answerIsHidden, shownView } from "../state/open-view.js";
import { currentLink } from "./share-link.js";
import "./summary.css";

/** @import { Result } from "../state/types.js" */

// A run this short shows no clock, Stop or bounds, which would only flicker.
const QUICK_MS = 350;

/** The expected cost, whether it is proved, and the controls of a long run. */
export function Summary() {
  const { phase, history } = run.value;
  const stale = answerIsStale.value;
  const result = answer.value?.result;
  const hidden = answerIsHidden.value;
  const lasting = useLasting(isRunning.value, QUICK_MS);
  const searchedLong = history.some(
    ({ seconds, lowerBound, upperBound }) => seconds * 1000 > QUICK_MS && lowerBound !== upperBound,
  );
  const long = lasting || searchedLong;
  const isOutdated = stale && (long || !isRunning.value);
  const changed = isOutdated ? undefined : changedResult.value;
  const searching = phase === "running" && long;
  const shown = changed ?? (isOutdated ? undefined : result);
  const unproved =
    shown && phase === "idle" && shown.status !== "optimal" && !hasGapInHeadline(shown);
  // The other views need the room once the search is over.
  const showsBounds =
    (searchedLong || unproved) && (isRunning.value || shownView.value.id === DEFAULT_VIEW);
  // The lower bound rises between one verified strategy and the next.
  const latest = shown === result && !stale ? history.at(-1) : undefined;
  const bounded = shown && latest ? { ...shown, lowerBound: latest.lowerBound } : shown;
  const stopped = phase === "idle" && shown && !changed && canResume(shown);
  // What a stopped search said of its end no longer holds once it goes on.
  const isResumed = isRunning.value && shown && canResume(shown);
  const parts = shown && !hidden ? partsText(shown) : "";
  const layout = shown && hasGapInHeadline(shown) ? "with-gap" : parts && "with-parts";

  return (
    <section class="summary" aria-label="Answer" data-busy={isRunning.value || undefined}>
      <div class={`summary-line ${layout}`}>
        <p class="summary-cost" role="status" aria-busy={isRunning.value}>
          <Cost result={hidden ? undefined : bounded} otherwise={hidden ? "?" : "–"} />{" "}
          {changed && <span class="badge accent">With your changes</span>}{" "}
          <span class="summary-status" data-testid="status">
            {hidden && shown?.status === "optimal" ? (
              <span class="badge">Hidden until you ask</span>
            ) : (
              <Status
                result={shown}
                searching={searching && !changed}
                stopping={phase === "stopping"}
              />
            )}
          </span>{" "}
          {shown && <DefaultsBadge result={shown} />}
        </p>
        {shown && <InputWarnings />}
        {parts && (
          <p class="summary-parts" data-testid="cost-parts">
            {parts}
          </p>
        )}
        {shown && !hidden && <Facts result={shown} timed={!long} />}
        {(searching || stopped || phase === "stopping") && (
          <button
            class={`button run ${searching ? "" : "primary"}`}
            aria-disabled={phase === "stopping"}
            onClick={searching ? stop : stopped ? keepGoing : undefined}
          >
            <Icon name={searching ? "stop" : "play"} /> {searching ? "Stop" : "Keep going"}
          </button>
        )}
        {mode.value === "embed" && <FullPageLink />}
      </div>
      {showsBounds && !hidden && <BoundsStrip result={stale ? undefined : result} />}
      {shown && !isResumed && <Caveats result={shown} />}
    </section>
  );
}

/** A search within a share of mistakes usually ends with a gap, which is then no mishap. */
const hasUsualGap = (/** @type {Result} */ { options, ending, status }) =>
  options?.maxMistakes !== undefined && ending === "finished" && status === "feasible";

function hasGapInHeadline(/** @type {Result} */ result) {
  const { outline, ending, status } = result;
  return Boolean(outline) || (ending === "gap" && status === "feasible") || hasUsualGap(result);
}

/** @param {{result: Result | undefined, otherwise: string}} props */
function Cost({ result, otherwise }) {
  const figure = result ? leadingCost(result) : "";
  const priced = figure && withUnit(figure, words.value.unit);
  const at = priced.indexOf(figure);
  const [before, after] = [priced.slice(0, at), priced.slice(at + figure.length)];
  const observed = Object.keys(result?.observed ?? {}).length > 0;
  const saysGap = result && hasGapInHeadline(result);
  return (
    <>
      <span class="muted summary-label">
        Expected {observed && "further "}cost
        {result?.options?.maxMistakes !== undefined && " of tests"}
        {result?.confirm !== undefined && ` of confirming ${result.confirm}`}
      </span>{" "}
      <span class="summary-figure">
        {result?.outline && "at most "}
        {before}
        <strong data-testid="expected-cost">{figure || otherwise}</strong>
        {after}
        {saysGap && ","}
      </span>{" "}
      {saysGap && (
        <span class="closeness" data-testid="closeness">
          {closeness(result)}
        </span>
      )}
    </>
  );
}

/** @param {Result} result */
function partsText(result) {
  const { unit } = words.value;
  // An audience does not see the facts, of which the worst case is one.
  const { maxCost, minimize } = result.options ?? {};
  const isCapped = mode.value === "present" && (maxCost !== undefined || minimize);
  const worst = isCapped && `worst case ${withUnit(formatCost(result.worstCost ?? 0), unit)}`;
  const text = [mistakesText(result, unit), result.diagram && worst].filter(Boolean).join("; ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Beside the input, it leads to the cap. @param {{result: Result}} props */
function WorstCase({ result: { worstCost, outline } }) {
  if (typeof worstCost !== "number" || outline) return null;
  const text = `Worst case ${withUnit(formatCost(worstCost), words.value.unit)}`;
  const title = "What the tests on the costliest path cost";
  return (
    <span data-testid="worst-case" title={title}>
      {mode.value === "edit" ? <button onClick={() => openAt("maxCost")}>{text}</button> : text}
    </span>
  );
}

/** @param {{result: Result, timed: boolean}} props */
function Facts({ result, timed }) {
  const { outline, probabilityTrue, outcomes, confirm } = result;
  const written = outline ?? result.diagram;
  if (!written) return null;
  return (
    <p class="summary-facts muted small">
      {confirm !== undefined ? (
        <span>Chances are given that verdict</span>
      ) : (
        probabilityTrue !== null && <span>True with chance {formatRisk(probabilityTrue)}</span>
      )}
      {outcomes && <span>{plural(ownOutcomes(result).length, "outcome")}</span>}
      <span>
        {outline && "Outline of "}
        {plural(countTests(written), "test node")}
        {outline && `, for ${formatPercent(outline.closedShare)} of cases`}
      </span>{" "}
      <WorstCase result={result} />{" "}
      {timed && <span class="wide-only">{formatSeconds(secondsSpent(result))}</span>}
    </p>
  );
}

/** @param {{result: Result | undefined, searching: boolean, stopping: boolean}} props */
function Status({ result, searching, stopping }) {
  if (searching)
    return (
      <span class="badge accent">
        <span class="spinner" /> Searching
      </span>
    );
  if (stopping) return <span class="badge warning">Stopped: not proved cheapest</span>;
  if (!result) return null;
  // A key has no other cases, and a projector has no room to spare.
  const namesCases = mode.value === "present" ? casesAreSample(result) : result.cases;
  if (result.status === "optimal")
    return (
      <span class="badge true">
        <Icon name="check" /> Proved optimal{namesCases && " for these cases"}
      </span>
    );
  if (isRunning.value) return null;
  const cause = {
    aborted: "Stopped",
    "time-limit": "Time is up",
    "memory-limit": "Out of memory",
    finished: allowsMistakes(result.options ?? {}) ? "Best found" : "Correct",
    gap: "Close enough",
  };
  return (
    <span class="badge warning">
      {cause[result.ending ?? "finished"]}:{" "}
      {result.diagram || result.outline ? "not proved cheapest" : "no diagram"}
    </span>
  );
}

/** The input's warnings may be scrolled out of sight, while the answer looks beyond doubt. */
function InputWarnings() {
  const count = inspection.value?.value.warnings.length ?? 0;
  if (mode.value !== "edit" || count === 0) return null;
  const show = () =>
    document.querySelector(".input-problem.warning")?.scrollIntoView({ block: "center" });
  return (
    <button class="badge warning input-warnings" onClick={show}>
      {plural(count, "warning")}
    </button>
  );
}

/** The search's own warnings. Those about the input stand beside the input. */
function Caveats(/** @type {{result: Result}} */ { result }) {
  const read = inspection.value;
  const beside = mode.value === "edit" && read ? read.value.warnings.map(({ cause }) => cause) : [];
  const caveats = result.warnings.filter(
    (warning) => !beside.some((cause) => warning.includes(cause)),
  );
  return caveats.length > 0 ? (
    <p class={hasUsualGap(result) ? "usual-gap muted small" : "note warning small"}>
      {caveats.slice(0, 3).join("\n")}
    </p>
  ) : null;
}

function FullPageLink() {
  const { value } = useTask(currentLink, [work.value]);
  return (
    <a class="small" href={value} target="_blank" rel="noreferrer">
      Open in Costwise
    </a>
  );
}

/**
 * Whether a condition has held for some time.
 * @param {boolean} condition
 * @param {number} milliseconds
 */
function useLasting(condition, milliseconds) {
  const [lasted, setLasted] = useState(false);
  useEffect(() => {
    if (!condition) return setLasted(false);
    const timer = setTimeout(() => setLasted(true), milliseconds);
    return () => clearTimeout(timer);
  }, [condition]);
  return condition && lasted;
}
