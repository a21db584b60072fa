import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { listParameters, solveWith } from "#library";
import { leadingStrategy, withUnit } from "#library/draw";
import { leadingCost } from "#library/export";
import { Diagram } from "../../diagram/diagram.jsx";
import { changedResult } from "../../diagram/on-screen.js";
import { presenting, words } from "../../state/index.js";
import { Stat, TaskStatus, useTask } from "../../ui/index.js";
import { Name, price, TooWide } from "../common/pieces.jsx";
import { inPageWords } from "../common/refusal.js";
import { Side } from "../common/side.jsx";
import { firstTestOf, hasShare, memoryLimit, useDrawn } from "../common/strategy.js";
import { Actions } from "./actions.jsx";
import {
  changedValues,
  changesOf,
  keyOf,
  movedTo,
  plottedKey,
  roundUp,
  usualLimit,
  valueAmong,
} from "./changes.js";
import { CurvePlot } from "./curve-plot.jsx";
import { Slider, Sliders } from "./sliders.jsx";
import "./what-if.css";

/** @import { Task } from "../../ui/use-task.js" */
/** @import { Parameter } from "#library" */
/** @import { Input, Result, Solved, ViewProps } from "../../state/types.js" */

const TIME_LIMIT = 5;
const PATIENCE_MILLISECONDS = 400;

/** @param {ViewProps} props */
export default function WhatIf({ input, result }) {
  if (result.diagram && !result.outline) return <Parameters input={input} result={result} />;
  return (
    <TooWide>
      The sliders solve it again at every move. Change a cost or a probability in the table instead.
    </TooWide>
  );
}

/** @param {{input: Input, result: Solved}} props */
function Parameters({ input, result }) {
  /** @type {Task<{input: ViewProps["input"], parameters: Parameter[]}>} */
  const task = useTask(
    async ({ signal, client }) => ({
      input,
      parameters: await listParameters(input, { signal, client }),
    }),
    [input],
  );
  if (task.value?.parameters.length) return <Bench {...task.value} result={result} />;
  return (
    <div class="empty">
      {task.value && <p>The problem has no tests, so there is nothing to change.</p>}
      <TaskStatus task={task} />
    </div>
  );
}

/**
 * Solves with the latest changes, if there are any. A slider moves faster than most searches end, so a search gets a
 * moment to finish before newer values replace it.
 * @param {ViewProps["input"]} input
 * @param {Parameter[]} changes
 */
function useLiveResult(input, changes) {
  const [asked, setAsked] = useState({ input, changes });
  /** @type {Task<{changes: Parameter[], result?: Result}>} */
  const task = useTask(
    async ({ signal, client }) => {
      const { input, changes } = asked;
      if (changes.length === 0) return { changes };
      const limits = { timeLimit: TIME_LIMIT, memoryLimit: memoryLimit() };
      return { changes, result: await solveWith(input, changes, { ...limits, signal, client }) };
    },
    [asked],
  );
  const behind = asked.input !== input || asked.changes !== changes;
  useEffect(() => {
    if (!behind) return;
    const wait = task.running ? PATIENCE_MILLISECONDS : 0;
    const timer = setTimeout(() => setAsked({ input, changes }), wait);
    return () => clearTimeout(timer);
  }, [input, changes, behind, task.running]);
  return { ...task, running: task.running || behind };
}

function costText(/** @type {Result} */ result) {
  if (result.diagram && !result.outline) return price(result.expectedCost);
  return `≤ ${withUnit(leadingCost(result), words.value.unit)}`;
}

/** @param {{result: Result, isChanged: boolean}} props */
function LiveDiagram({ result, isChanged }) {
  const drawn = useDrawn(result);
  return <Diagram {...drawn} title={`${drawn.title}${isChanged ? ", with changed values" : ""}`} />;
}

/** @param {{input: Input, result: Solved, parameters: Parameter[]}} props */
function Bench({ input, result, parameters }) {
  const stored = changedValues.value;
  const changes = useMemo(() => changesOf(parameters, stored), [parameters, stored]);
  const task = useLiveResult(input, changes);
  const live = task.value?.result ?? (task.value || changes.length === 0 ? result : undefined);
  const strategy = live && leadingStrategy(live);
  const firstTest = strategy ? firstTestOf(strategy.diagram) : undefined;
  const isChanged = Boolean(task.value?.changes.length);
  useLayoutEffect(() => {
    changedResult.value = isChanged ? live : undefined;
    return () => (changedResult.value = undefined);
  }, [live, isChanged]);

  const valueOf = (/** @type {Parameter} */ parameter) => valueAmong(parameter, changes);

  /** @type {import("./sliders.jsx").Move} */
  function onMove(parameter, value) {
    const moved = movedTo(parameter, value, parameters, changes);
    const values = Object.fromEntries(moved.map((change) => [keyOf(change), change.value]));
    changedValues.value = { ...changedValues.value, ...values };
    plottedKey.value = keyOf(parameter);
  }

  // A typed value can stretch a slider. It never shrinks back, which would move it under the hand.
  const limits = useRef(/** @type {WeakMap<Parameter, number>} */ (new WeakMap())).current;
  function limitOf(/** @type {Parameter} */ parameter) {
    const limit = limits.get(parameter) ?? usualLimit(parameter, parameters);
    limits.set(parameter, valueOf(parameter) > limit ? roundUp(valueOf(parameter)) : limit);
    return limits.get(parameter) ?? limit;
  }

  const isCapped = result.options?.maxCost !== undefined || Boolean(result.options?.minimize);
  const plotted =
    parameters.find((parameter) => keyOf(parameter) === plottedKey.value) ??
    // Under a cap, only a probability has a curve.
    parameters.find(({ kind }) => isCapped && kind === "probability") ??
    parameters.find(({ name }) => name === firstTestOf(result.diagram)) ??
    parameters[0];
  const marker =
    live?.status === "optimal"
      ? {
          value: valueAmong(plotted, task.value?.changes ?? changes),
          cost: live.expectedCost,
          firstTest,
        }
      : undefined;

  const plot = (
    <>
      <CurvePlot
        {...{ input, parameters, plotted, changes, marker }}
        limit={limitOf(plotted)}
        solving={task.running || task.cancelled}
      />
      <div class="sliders beside-plot">
        <Slider
          key={keyOf(plotted)}
          parameter={plotted}
          value={valueOf(plotted)}
          limit={limitOf(plotted)}
          plotted
          onMove={onMove}
        />
      </div>
    </>
  );
  const missing = task.running ? "…" : "–";
  const sliders = <Sliders {...{ parameters, plotted, result, valueOf, limitOf, onMove }} />;
  return (
    <div class="split what-if">
      <div class="stage">
        {live && strategy ? (
          <LiveDiagram result={live} isChanged={isChanged} />
        ) : (
          <div class="empty">
            {task.error && <p>There is no diagram for these values.</p>}
            {live && !task.running && (
              <p>This problem is too large to find a diagram in {TIME_LIMIT} seconds.</p>
            )}
          </div>
        )}
        {!presenting.value && plot}
      </div>
      <Side label="Costs and probabilities">
        <div class="tight outcome">
          <div class="stats aside" aria-live="polite">
            <Stat label={strategy && live.status !== "optimal" ? "Best found" : "Optimal cost"}>
              {strategy ? costText(live) : missing}
            </Stat>
            <Stat label="First test">
              {strategy ? <Name>{firstTest ?? "none"}</Name> : missing}
            </Stat>
          </div>
          <Actions changes={changes} before={result} />
          {isChanged &&
            live?.status !== "optimal" &&
            !(live?.ending === "finished" && hasShare(live)) && (
              <p class="note warning">
                This problem is too large to prove optimal in {TIME_LIMIT} seconds.
              </p>
            )}
          <TaskStatus task={inPageWords(task)} label="Solving…" />
        </div>
        {presenting.value ? (
          <>
            {plot}
            <details class="fold">
              <summary>All sliders</summary>
              <div class="stack">{sliders}</div>
            </details>
          </>
        ) : (
          sliders
        )}
      </Side>
    </div>
  );
}
