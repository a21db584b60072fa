// What every format says about a result.
import { formatCost, formatCount, formatPercent, plural } from "../draw/format.js";

/** @import { Graph } from "../draw/graph.js" */
/** @import { SolvedResult } from "../types.js" */

/** @param {SolvedResult} result */
export function countTests({ diagram }) {
  return diagram.nodes.filter((node) => "variable" in node).length;
}

/** @param {SolvedResult} result */
export function headline({ status, expectedCost }) {
  const proof = status === "optimal" ? "proved optimal" : "not proved cheapest";
  return `Expected cost ${formatCost(expectedCost)}, ${proof}`;
}

/**
 * Empty if the graph shows every test.
 * @param {SolvedResult} result
 * @param {Graph} graph
 */
export function foldingNote(result, graph) {
  if (!graph.nodes.some(({ kind }) => kind === "folded")) return "";
  const shown = graph.nodes.filter(({ kind }) => kind === "test").length;
  return `Only the likeliest ${formatCount(shown)} of ${plural(countTests(result), "test")} are shown.`;
}

/**
 * @param {SolvedResult} result
 * @param {Graph} graph
 */
export function description(result, graph) {
  const root = result.diagram.nodes[result.diagram.root];
  if ("value" in root) return `The formula is always ${root.value}, so nothing has to be tested.`;
  return [
    `A decision diagram with ${plural(countTests(result), "test")}, which starts with ${root.variable}.`,
    "Follow the solid arc when a test is true and the dashed arc when it is false.",
    `The formula is true with probability ${formatPercent(result.probabilityTrue)}.`,
    foldingNote(result, graph),
  ]
    .join(" ")
    .trimEnd();
}
