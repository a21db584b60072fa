/** @import { CheckedPlan, Loss } from "#library" */

/**
 * The choice that lost something and the best one in its place, in words.
 * @param {CheckedPlan} strategy
 * @param {Loss} loss
 */
export function choicesOf({ branches }, { branch, best, bestOutcome }) {
  const { node } = branches[branch];
  const stops = "outcome" in node;
  const shouldStop = bestOutcome !== undefined;
  const chosen = stops ? `Saying “${node.outcome}”` : "variable" in node ? node.variable : "";
  const better = shouldStop ? `saying “${bestOutcome}”` : stops ? `testing ${best}` : best;
  if (stops === shouldStop) return { chosen, better, timing: "" };
  return { chosen, better, timing: stops ? "Stopped too early" : "Stopped too late" };
}
