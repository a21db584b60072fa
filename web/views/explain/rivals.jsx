import { rulesOfThumb } from "#library";
import { leadingCost } from "#library/export";
import { allowsMistakes } from "../../mistakes/state.js";
import { formatCost, formatPercent, TaskStatus, useTask } from "../../ui/index.js";
import { Bar, briefCost } from "../common/pieces.jsx";
import { hasShare } from "../common/strategy.js";

/** @import { Task } from "../../ui/use-task.js" */
/** @import { Result, RuleCost, Rules } from "#library" */

/** @typedef {{name: string, rule: string, cost: number | undefined, caveat?: string}} Rival A
 * caveat says why its cost cannot be compared. */

export const NO_RULE_FOR_A_SHARE =
  "A rule of thumb knows when to stop only if a mistake has a price, and here there is a share.";

/**
 * The diagram's cost beside those of three rules of thumb.
 * @param {import("../../state/types.js").ViewProps} props
 */
export function Rivals({ input, result }) {
  /** @type {Task<Rules>} */
  const task = useTask(({ signal, client }) => rulesOfThumb(input, { signal, client }), [input], {
    manual: hasShare(result),
  });
  if (hasShare(result)) return <p class="note">{NO_RULE_FOR_A_SHARE}</p>;
  const proof = proofOf(result);
  /** @type {Rival} */
  const own = {
    name: ownName(result),
    rule: result.outline ? "A proved bound: it costs no more than this." : proof,
    cost: (result.outline ? result.upperBound : result.expectedCost) ?? 0,
  };
  const rivals = [own, ...(task.value ? rivalsOf(task.value, result) : [])];
  const highest = Math.max(...rivals.map(({ cost }) => cost ?? 0));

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
              <span class="muted small too-large">Too large to work out for this problem.</span>
            ) : (
              <>
                <Bar share={rival.cost / highest} strong={rival === own} />
                <strong class="rival-cost">
                  {rival === own && result.outline
                    ? `≤ ${leadingCost(result)}`
                    : briefCost(rival.cost)}
                </strong>
                <span class="muted small rival-gap">
                  {rival !== own &&
                    !result.outline &&
                    (rival.caveat ?? difference(rival.cost, own.cost ?? 0))}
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

function proofOf(/** @type {Result} */ { status, options = {} }) {
  if (status !== "optimal")
    return `${allowsMistakes(options) ? "Verified" : "Correct"}, but not proved cheapest.`;
  if (options.minimize) return "Proved: no strategy with the least worst case is cheaper.";
  return `Proved: no strategy ${options.maxCost === undefined ? "" : "within the cap "}is cheaper.`;
}

/** @param {Result} result */
export function ownName({ status, outline }) {
  return outline ? "This strategy" : status === "optimal" ? "The optimum" : "This diagram";
}

/**
 * @param {Rules} rules
 * @param {Result} result
 * @returns {Rival[]}
 */
function rivalsOf({ greedy, cheapestFirst, everything }, { outcomes, options = {}, worstCost }) {
  const isPriced = options.mistakeCost !== undefined;
  const cap = options.maxCost ?? (options.minimize && worstCost) ?? Infinity;
  const overCap = (worst = 0) =>
    worst > cap * (1 + 1e-9)
      ? options.minimize
        ? "a worse worst case"
        : "over the cap"
      : undefined;
  const aim = outcomes ? "the outcomes’ chances" : "the chance of “true”";
  const opening = (/** @type {RuleCost | null} */ rule) =>
    (isPriced ? " Skips those that alone do not pay." : "") +
    (rule?.firstTest ? ` Starts with ${rule.firstTest}.` : "");
  return [
    {
      name: "Greedy",
      rule: `Always the test that moves ${aim} most for its price.${opening(greedy)}`,
      cost: greedy?.expectedCost,
      caveat: overCap(greedy?.worstCost),
    },
    {
      name: "Cheapest first",
      rule: `Always the cheapest test that still matters.${opening(cheapestFirst)}`,
      cost: cheapestFirst?.expectedCost,
      caveat: overCap(cheapestFirst?.worstCost),
    },
    {
      name: "Test everything",
      rule: "Every test, whatever the answers.",
      cost: everything,
      caveat: overCap(everything) ?? (isPriced ? "plus its mistakes" : undefined),
    },
  ];
}

/**
 * @param {number} cost
 * @param {number} reference
 */
export function difference(cost, reference) {
  const gap = Math.abs(cost - reference);
  if (gap <= 1e-9 * reference) return "the same";
  if (reference === 0) return "";
  if (cost >= 3 * reference) return `${formatCost(cost / reference, 2)} times as much`;
  return `${formatPercent(gap / reference)} ${cost > reference ? "more" : "less"}`;
}
