// What it costs to ignore a network or a table of cases.
import { assumeIndependence, UsageError } from "#library";
import { Diagram } from "../../diagram/diagram.jsx";
import { viewSetting } from "../../state/index.js";
import { formatCost, Segmented, TaskStatus, useTask } from "../../ui/index.js";
import { price } from "./pieces.jsx";
import { inPageWords } from "./refusal.js";
import { memoryLimit } from "./strategy.js";

/** @import { AssumedIndependence } from "#library" */
/** @import { Input, Result } from "../../state/types.js" */
/** @import { Task } from "../../ui/use-task.js" */

/** Costs that differ by less are the same but for rounding. */
const SAME = 1e-9;
const SECONDS = 10;

/** @param {Input | undefined} input */
export function useIndependence(input) {
  const limits = { timeLimit: SECONDS, memoryLimit: memoryLimit() };
  return useTask(
    async ({ signal, client }) => input && assumeIndependence(input, { ...limits, signal, client }),
    [input],
  );
}

/**
 * A view's choice between a picture of its own and the diagram that assumes independence.
 * @param {string} view Its name, which is also that of its own picture.
 * @param {string} ownLabel
 * @param {string} assumedLabel
 */
export function pictureChoice(view, ownLabel, assumedLabel) {
  /** @type {[string, string][]} */
  const choices = [
    [view, ownLabel],
    ["independent", assumedLabel],
  ];
  const picture = viewSetting(`${view}.picture`, view, (value) =>
    choices.some(([id]) => id === value),
  );
  return {
    showsAssumed: () => picture.value === "independent",
    control: () => (
      <Segmented
        label="Show"
        choices={choices}
        value={picture.value}
        onChange={(value) => (picture.value = value)}
      />
    ),
  };
}

/** @param {{assumed: AssumedIndependence, children: import("preact").ComponentChildren}} props */
export function AssumedDiagram({ assumed, children }) {
  return (
    <Diagram
      label="The diagram that assumes independence, with its real probabilities"
      title={`Assuming independence: really costs ${price(assumed.realCost)}`}
      strategy={assumed}
      data={assumed}
      arcChances
    >
      {children}
    </Diagram>
  );
}

/**
 * @param {number} realCost
 * @param {number} bestCost
 */
function verdictOn(realCost, bestCost) {
  const excess = realCost - bestCost;
  if (Math.abs(excess) <= SAME * realCost) return "Here, assuming independence loses nothing.";
  if (excess < 0) return "It is cheaper than the diagram shown, which is not proved optimal.";
  const share = bestCost > 0 ? ` (${formatCost((100 * excess) / bestCost, 2)}%)` : "";
  return `The assumption adds ${formatCost(excess, 3)}${share} to the cost.`;
}

/** @param {{task: Task<AssumedIndependence | undefined>, result: Result | undefined}} props */
export function Comparison({ task, result }) {
  const assumed = task.value;
  const bestCost = result?.expectedCost ?? undefined;
  /** @type {(label: string, cost: number) => import("preact").VNode} */
  const row = (label, cost) => (
    <tr>
      <th scope="row">{label}</th>
      <td class="number">{formatCost(cost)}</td>
    </tr>
  );
  return (
    <section class="stack side-section" aria-labelledby="independence">
      <h2 id="independence">If you assume independence</h2>
      {!assumed && !task.running && !task.error && !task.cancelled && (
        <p class="muted small">The comparison needs a formula, and a state for each test.</p>
      )}
      {assumed && (
        <>
          <table class="table network-costs" data-stale={task.stale || undefined}>
            <tbody>
              {row("Its diagram promises", assumed.assumedCost)}
              {row("It really costs", assumed.realCost)}
              {bestCost !== undefined &&
                row(result?.status === "optimal" ? "The true optimum" : "The best found", bestCost)}
            </tbody>
          </table>
          {bestCost !== undefined && !task.stale && (
            <p class="small">{verdictOn(assumed.realCost, bestCost)}</p>
          )}
          {!assumed.proved && (
            <p class="muted small">
              The search for that diagram was cut short, so a better one may exist.
            </p>
          )}
        </>
      )}
      {task.error instanceof UsageError ? (
        <p class="muted small">{task.error.message}</p>
      ) : (
        <TaskStatus task={inPageWords(task)} label="Comparing…" />
      )}
    </section>
  );
}
