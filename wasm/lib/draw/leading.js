/** @import { Result } from "../types.js" */
/** @import { Drawable } from "./graph.js" */

/**
 * The strategy to show for a result, ready to draw: its outline, which is there only if it is the
 * cheaper, or else its diagram. An outline's `cost` is an upper bound.
 * @param {Result} result
 * @returns {Drawable & { flow: import("../types.js").Flow, cost: number } | null}
 */
export function leadingStrategy(result) {
  const { variables, setups, outcomes, cases, options, outline, upperBound } = result;
  const problem = { variables, setups, outcomes, cases, ...(options && { options }) };
  if (outline && upperBound !== null) {
    return { ...problem, diagram: outline, flow: outline.flow, cost: upperBound };
  }
  if (!result.diagram) return null;
  return { ...problem, diagram: result.diagram, flow: result.flow, cost: result.expectedCost };
}
