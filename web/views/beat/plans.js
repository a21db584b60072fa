import { branchesOf } from "#library";
import { formatPercent } from "../../ui/index.js";
import { price } from "../common/pieces.jsx";

/** @import { CheckedPlan } from "#library" */
/** @import { Drawable } from "#library/draw" */

/**
 * @param {CheckedPlan} strategy
 * @param {import("../../state/types.js").Result} result Any result of the same problem.
 * @returns {Drawable}
 */
export function drawablePlan({ branches, mistakes }, { variables, setups, outcomes, cases }) {
  return {
    variables,
    setups,
    outcomes,
    cases,
    diagram: { root: 0, nodes: branches.map(({ node }) => node) },
    flow: {
      reach: branches.map(({ reach }) => reach),
      branchChances: branches.map(({ branchChances }) => branchChances),
      ...(mistakes && chancesWrong(branches)),
    },
  };
}

/** @param {CheckedPlan["branches"]} branches Each before those below it. */
function chancesWrong(branches) {
  const chanceWrong = branches.map(({ mistakes }) => mistakes?.chance ?? 0);
  const below = (/** @type {number} */ at) =>
    branchesOf(branches[at].node).map(({ next }) => chanceWrong[next]);
  for (let at = branches.length - 1; at >= 0; at--) {
    below(at).forEach((wrong, way) => (chanceWrong[at] += branches[at].branchChances[way] * wrong));
  }
  return { chanceWrong, branchChanceWrong: branches.map((_, at) => below(at)) };
}

/** The limit that a strategy breaks, in words, or "". */
export function breachOf(/** @type {CheckedPlan} */ strategy) {
  const { breaksCap, worstCost = 0, breaksShare, mistakes } = strategy;
  if (breaksCap) return `Its costliest path costs ${price(worstCost)}, which is over the cap.`;
  if (!breaksShare) return "";
  return `It errs in ${formatPercent(mistakes?.chance ?? 0)} of cases, which is more than allowed.`;
}
