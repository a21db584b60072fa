// What every format, and the page, says about a result.
import { formatBound, formatCost, formatCount, formatPercent } from "../draw/format.js";
import { formatRisk, plural, withUnit } from "../draw/format.js";
import { outcomeDescriber } from "../draw/outcomes.js";
import { hasNamedAnswers, stepName } from "../nodes.js";

/** @import { Drawable, Graph } from "../draw/graph.js" */
/** @import { Result, Strategy } from "../types.js" */

/** @param {Strategy} diagram */
export function countTests({ nodes }) {
  return nodes.filter((node) => "variable" in node).length;
}

/**
 * @param {Graph} graph
 * @param {Graph["nodes"][number]["kind"]} kind
 */
export function countKind({ nodes }, kind) {
  return nodes.filter((node) => node.kind === kind).length;
}

/**
 * How many recorded cases take each branch of the diagram's tests.
 * @param {Result} result
 */
export function branchCounts({ diagram, flow }) {
  return (flow?.branchCases ?? []).flatMap((counts, index) =>
    diagram && "variable" in diagram.nodes[index] ? counts : [],
  );
}

/**
 * On finding a result and on verifying it.
 * @param {Pick<Result, "stats">} result
 */
export function secondsSpent({ stats }) {
  return stats.solveSeconds + (stats.verifySeconds ?? 0);
}

/**
 * The figure to lead with: a diagram's cost, or the bound on an outline's, rounded up.
 * @param {Result} result
 */
export function leadingCost({ outline, expectedCost, lowerBound, upperBound }) {
  if (!outline || upperBound === null) return expectedCost === null ? "" : formatCost(expectedCost);
  return formatBound(upperBound, "up", upperBound > 1.001 * lowerBound ? 4 : 6);
}

/**
 * How far the leading strategy can be above the optimum, as a share of the optimum. That is a
 * little more than the gap, which is a share of the strategy's cost.
 * @param {Result} result
 */
export function closeness({ outline, expectedCost, lowerBound, upperBound }) {
  const cost = (outline ? upperBound : expectedCost) ?? Infinity;
  const percent = cost <= lowerBound ? 0 : 100 * (cost / lowerBound - 1);
  if (percent === Infinity) return "with no lower bound yet";
  if (percent >= 100) return `and the optimum is at least ${formatBound(lowerBound, "down", 4)}`;
  return `within ${formatBound(Math.max(percent, 0.01), "up", 2)}% of the optimum`;
}

/**
 * What the tests and what the mistakes add to an expected cost that has a price in it.
 * @param {Pick<Result, "testCost" | "mistakeChance"> & { expectedCost: number }} result
 */
export function costParts({ expectedCost, testCost, mistakeChance }) {
  const tests = testCost ?? expectedCost;
  // Rounding can leave a difference where no mistake is made.
  return { tests, mistakes: mistakeChance ? Math.max(0, expectedCost - tests) : 0 };
}

/**
 * The tests apart from the mistakes, or "" where none is allowed. Under a share they have no price.
 * @param {Result} result
 * @param {string} [unit]
 */
export function mistakesText({ expectedCost, testCost, mistakeChance, options = {} }, unit) {
  if (expectedCost === null || typeof testCost !== "number") return "";
  const share = `in ${formatRisk(mistakeChance ?? 0)} of cases`;
  if (options.maxMistakes !== undefined) return `mistakes ${share}`;
  if (options.mistakeCost === undefined) return "";
  const { tests, mistakes } = costParts({ expectedCost, testCost, mistakeChance });
  const amount = (/** @type {number} */ cost) => withUnit(formatCost(cost), unit);
  return `tests ${amount(tests)} + mistakes ${amount(mistakes)}, ${share}`;
}

/**
 * What the worst case was held to, or "".
 * @param {Result} result
 * @param {string} [unit]
 */
function capText({ status, worstCost, options: { maxCost, minimize } = {} }, unit) {
  if (maxCost !== undefined) return `worst case capped at ${withUnit(formatCost(maxCost), unit)}`;
  if (!minimize || typeof worstCost !== "number") return "";
  return `worst case ${withUnit(formatCost(worstCost), unit)}, the least ${status === "optimal" ? "possible" : "found"}`;
}

/**
 * @param {Result} result One with a diagram or an outline.
 * @param {string} [unit]
 */
export function headline(result, unit) {
  const { status, ending, outline, cases, confirm, observed = {} } = result;
  const subject = Object.keys(observed).length > 0 ? "Expected further cost" : "Expected cost";
  const given = confirm === undefined ? "" : ` of confirming ${confirm}:`;
  const cost = `${outline ? "at most " : ""}${withUnit(leadingCost(result), unit)}`;
  const unproved = outline || ending === "gap" ? closeness(result) : "not proved cheapest";
  const proof = status === "optimal" ? "proved optimal" : unproved;
  const lead = `${subject}${given} ${cost}, ${proof}${cases ? " for these cases" : ""}`;
  const share = result.options?.maxMistakes;
  const allowed = share === undefined ? "" : `, where ${formatRisk(share)} are allowed`;
  return [lead, mistakesText(result, unit) + allowed, capText(result, unit)]
    .filter(Boolean)
    .join("; ");
}

/**
 * Empty if the graph shows every test.
 * @param {Graph} graph
 * @param {number} [total] A tree's is not known.
 */
export function foldingNote(graph, total) {
  if (countKind(graph, "folded") === 0) return "";
  const whole = total === undefined ? "tests of the tree" : `of ${plural(total, "test")}`;
  return `Only the likeliest ${formatCount(countKind(graph, "test"))} ${whole} are shown.`;
}

/**
 * A picture in words, for those who cannot see it.
 * @param {Drawable & { probabilityTrue?: number | null }} drawable
 */
export function description(drawable) {
  const { diagram, flow, probabilityTrue } = drawable;
  const wrong = flow?.chanceWrong?.[diagram.root];
  const root = diagram.nodes[diagram.root];
  if ("outcome" in root) {
    if (wrong)
      return `Test nothing and say ${root.outcome}, which is wrong in ${formatRisk(wrong)} of cases.`;
    if (outcomeDescriber(drawable)(root.outcome).tied)
      return `The outcome is ${root.outcome}, and no test tells which.`;
    const subject = typeof root.outcome === "boolean" ? "formula" : "outcome";
    return `The ${subject} is always ${root.outcome}, so nothing has to be tested.`;
  }
  if ("open" in root) return "No test is written out yet.";
  return [
    `A decision diagram with ${plural(countTests(diagram), "test")}, which starts with ${stepName(root)}.`,
    hasNamedAnswers(diagram)
      ? "Follow the arc that has the test's answer on it."
      : "Follow the solid arc when a test is true and the dashed arc when it is false.",
    diagram.closedShare !== undefined &&
      `It is an outline, and settles ${formatPercent(diagram.closedShare)} of cases.`,
    wrong && `It ends in a wrong outcome in ${formatRisk(wrong)} of cases.`,
    typeof probabilityTrue === "number" &&
      `The formula is true with probability ${formatPercent(probabilityTrue)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
