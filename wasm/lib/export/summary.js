import { formatCost, formatPercent, formatSeconds, plural } from "../draw/format.js";
import { printable } from "../draw/text.js";
import { countTests } from "./words.js";

/** @import { Result } from "../types.js" */

const MOST_NAMES = 5;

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

/**
 * The values that were not read but assumed.
 * @param {Result} result
 */
function assumptions({ defaults, variables }) {
  const kinds = /** @type {const} */ (["cost", "probability"]);
  return kinds.flatMap((kind) => {
    const names = defaults[kind];
    if (names.length === 0) return [];
    const value = variables.find(({ name }) => name === names[0])?.[kind];
    const listed = names.slice(0, MOST_NAMES).map(printable).join(", ");
    const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
    const who = names.length === variables.length ? "every variable" : listed + more;
    return [["Default", `${kind} ${value} for ${who}`]];
  });
}

/** @param {Result} result */
export function summaryLines(result) {
  const rows = [
    ...findings(result),
    ...assumptions(result),
    ["Search time", formatSeconds(result.stats.solveSeconds)],
  ];
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, value]) => `${label.padEnd(width)}  ${value}`);
}
