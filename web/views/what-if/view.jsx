import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { listParameters, solveWith } from "../../../wasm/lib/index.js";
import { Diagram, Stat, TaskStatus, useTask } from "../../ui/index.js";
import { briefCost } from "../common/pieces.jsx";
import { Actions } from "./actions.jsx";
import { changedValues, changesOf, keyOf, plottedKey, roundUp, usualLimit } from "./changes.js";
import { CurvePlot } from "./curve-plot.jsx";
import { Slider, Sliders } from "./sliders.jsx";
import "./what-if.css";

/** @import { Task } from "../../ui/use-task.js" */
/** @import { Parameter, Result } from "../../../wasm/lib/index.js" */
/** @import { Solved, ViewProps } from "../../state/types.js" */

const TIME_LIMIT = 5;
const PATIENCE_MILLISECONDS = 400;

/** @param {ViewProps} props */
export default function WhatIf({ input, result }) {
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
      {task.value && <p>The formula has no variables, so there is nothing to change.</p>}
      <TaskStatus task={task} />
    </div>
  );
}

/**
 * Solves with the latest changes. A slider moves faster than most searches end, so a search gets a
 * moment to finish before newer values replace it.
 * @param {ViewProps["input"]} input
 * @param {Parameter[]} changes
 */
function useLiveResult(input, changes) {
  const [asked, setAsked] = useState({ input, changes });
  /** @type {Task<{changes: Parameter[], result: Result}>} */
  const task = useTask(
    async ({ signal, client }) => ({
      changes: asked.changes,
      result: await solveWith(asked.input, asked.changes, {
        timeLimit: TIME_LIMIT,
        signal,
        client,
      }),
    }),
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

function firstTestOf(/** @type {Solved} */ { diagram }) {
  const root = diagram.nodes[diagram.root];
  return "variable" in root ? root.variable : undefined;
}

/** @param {ViewProps & {parameters: Parameter[]}} props */
function Bench({ input, result, parameters }) {
  const stored = changedValues.value;
  const changes = useMemo(() => changesOf(parameters, stored), [parameters, stored]);
  const task = useLiveResult(input, changes);
  const live = task.value ? task.value.result : changes.length === 0 ? result : undefined;
  const solved = live?.diagram ? live : undefined;

  const valueOf = (/** @type {Parameter} */ parameter, among = changes) =>
    (among.find((change) => keyOf(change) === keyOf(parameter)) ?? parameter).value;

  // A typed value can stretch a slider. It never shrinks back, which would move it under the hand.
  const limits = useRef(/** @type {WeakMap<Parameter, number>} */ (new WeakMap())).current;
  function limitOf(/** @type {Parameter} */ parameter) {
    const limit = limits.get(parameter) ?? usualLimit(parameter, parameters);
    limits.set(parameter, valueOf(parameter) > limit ? roundUp(valueOf(parameter)) : limit);
    return limits.get(parameter) ?? limit;
  }

  const plotted =
    parameters.find((parameter) => keyOf(parameter) === plottedKey.value) ??
    parameters.find(({ name }) => name === firstTestOf(result)) ??
    parameters[0];
  const marker =
    solved?.status === "optimal"
      ? {
          value: valueOf(plotted, task.value?.changes),
          cost: solved.expectedCost,
          firstTest: firstTestOf(solved),
        }
      : undefined;

  return (
    <div class="split what-if">
      <div class="stage">
        {solved ? (
          <Diagram diagram={solved.diagram} variables={solved.variables} flow={solved.flow} />
        ) : (
          <div class="empty">
            {live && !task.running && (
              <p>This instance is too large to find a diagram in {TIME_LIMIT} seconds.</p>
            )}
          </div>
        )}
        <CurvePlot
          input={input}
          parameters={parameters}
          plotted={plotted}
          limit={limitOf(plotted)}
          changes={changes}
          marker={marker}
          solving={task.running || task.cancelled}
        />
        <div class="sliders beside-plot">
          <Slider
            key={keyOf(plotted)}
            parameter={plotted}
            value={valueOf(plotted)}
            limit={limitOf(plotted)}
            plotted
          />
        </div>
      </div>
      <div class="side">
        <div class="tight outcome">
          <div class="stats" aria-live="polite">
            <Stat label={solved?.status === "feasible" ? "Best found" : "Optimal cost"}>
              {solved ? briefCost(solved.expectedCost) : "…"}
            </Stat>
            <Stat label="First test">{solved ? (firstTestOf(solved) ?? "none") : "…"}</Stat>
          </div>
          <Actions changes={changes} before={result} />
          {task.value?.result.status === "feasible" && (
            <p class="note warning">
              This instance is too large to prove optimal in {TIME_LIMIT} seconds.
            </p>
          )}
          <TaskStatus task={task} label="Solving…" />
        </div>
        <Sliders
          parameters={parameters}
          plotted={plotted}
          dependent={result.dependent}
          valueOf={valueOf}
          limitOf={limitOf}
        />
      </div>
    </div>
  );
}
