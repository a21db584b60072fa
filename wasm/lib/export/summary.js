import { formatCost, formatPercent, formatSeconds, plural } from "../draw/format.js";
import { countTests } from "./words.js";

/** @import { Result } from "../types.js" */

const ENDINGS = {
  finished: "the search ended without a proof",
  aborted: "the search was stopped",
  "time-limit": "the time limit was reached",
  "memory-limit": "the memory limit was reached",
};

/**
 * Why a result is not optimal, as a clause.
 * @param {Result} result
 */
export function describeEnding({ ending }) {
  return ending ? ENDINGS[ending] : "the search is still running";
}

/**
 * @param {Result} result
 * @returns {string[][]}
 */
function findings(result) {
  const { lowerBound, upperBound } = result;
  if (result.status === "unknown") {
    return [
      ["Status", `unknown: no diagram, because ${describeEnding(result)}`],
      ["Lower bound", formatCost(lowerBound)],
      ...(upperBound === null ? [] : [["Upper bound", formatCost(upperBound)]]),
    ];
  }
  const saving = result.expectedCost > 0 ? 1 - lowerBound / result.expectedCost : 0;
  const proof =
    result.status === "optimal"
      ? [["Status", "optimal: no diagram is cheaper"]]
      : [
          [
            "Status",
            `feasible: correct but not proved cheapest, because ${describeEnding(result)}`,
          ],
          ["Lower bound", `${formatCost(lowerBound)} (a gap of ${formatPercent(saving)})`],
        ];
  return [
    ["Expected cost", formatCost(result.expectedCost)],
    ...proof,
    ["Chance of true", formatPercent(result.probabilityTrue)],
    ["Diagram", plural(countTests(result), "test")],
  ];
}

/** @param {Result} result */
export function summaryLines(result) {
  const rows = [...findings(result), ["Search time", formatSeconds(result.stats.solveSeconds)]];
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, value]) => `${label.padEnd(width)}  ${value}`);
}
