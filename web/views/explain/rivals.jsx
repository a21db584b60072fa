import { rulesOfThumb } from "../../../wasm/lib/index.js";
import { formatPercent, TaskStatus, useTask } from "../../ui/index.js";
import { Bar, briefCost } from "../common/pieces.jsx";

/** @import { Task } from "../../ui/use-task.js" */
/** @import { RuleCost, Rules } from "../../../wasm/lib/index.js" */

/** @typedef {{name: string, rule: string, cost: number | undefined}} Rival */

/**
 * The diagram's cost beside those of three rules of thumb.
 * @param {import("../../state/types.js").ViewProps} props
 */
export function Rivals({ input, result }) {
  /** @type {Task<Rules>} */
  const task = useTask(({ signal, client }) => rulesOfThumb(input, { signal, client }), [input]);
  const optimal = result.status === "optimal";
  const own = {
    name: optimal ? "The optimum" : "This diagram",
    rule: optimal ? "Proved: no strategy is cheaper." : "Correct, but not proved cheapest.",
    cost: result.expectedCost,
  };
  const rivals = [own, ...(task.value ? rivalsOf(task.value) : [])];
  const dearest = Math.max(...rivals.map(({ cost }) => cost ?? 0));

  return (
    <section class="card">
      <h2>Expected cost, against rules of thumb</h2>
      <ul class="rivals">
        {rivals.map((rival) => (
          <li key={rival.name}>
            <div>
              <strong>{rival.name}</strong>
              <p class="muted small">{rival.rule}</p>
            </div>
            {rival.cost === undefined ? (
              <span class="muted small too-large">Too large to work out for this instance.</span>
            ) : (
              <>
                <Bar share={rival.cost / dearest} strong={rival === own} />
                <strong class="rival-cost">{briefCost(rival.cost)}</strong>
                <span class="muted small rival-gap">
                  {rival !== own && difference(rival.cost, own.cost)}
                </span>
              </>
            )}
          </li>
        ))}
      </ul>
      <TaskStatus task={task} label="Following the rules…" />
    </section>
  );
}

/** @returns {Rival[]} */
function rivalsOf(/** @type {Rules} */ { greedy, cheapestFirst, everything }) {
  const opening = (/** @type {RuleCost | null} */ rule) =>
    rule?.firstTest ? ` Starts with ${rule.firstTest}.` : "";
  return [
    {
      name: "Greedy",
      rule: `Always the test that moves the chance of “true” most for its price.${opening(greedy)}`,
      cost: greedy?.expectedCost,
    },
    {
      name: "Cheapest first",
      rule: `Always the cheapest test that still matters.${opening(cheapestFirst)}`,
      cost: cheapestFirst?.expectedCost,
    },
    { name: "Test everything", rule: "Every test that the formula names.", cost: everything },
  ];
}

/**
 * @param {number} cost
 * @param {number} reference
 */
function difference(cost, reference) {
  const gap = Math.abs(cost - reference);
  if (gap <= 1e-9 * reference) return "the same";
  if (reference === 0) return "";
  return `${formatPercent(gap / reference)} ${cost > reference ? "more" : "less"}`;
}
