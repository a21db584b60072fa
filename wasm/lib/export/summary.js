import { observedWords } from "../draw/answers.js";
import { formatBound, formatCost, formatCount, formatPercent } from "../draw/format.js";
import { formatRisk, formatSeconds, plural } from "../draw/format.js";
import { ENOUGH_CASES } from "../draw/graph.js";
import { casesAreSample, ownOutcomes } from "../draw/outcomes.js";
import { printable } from "../draw/text.js";
import {
  branchCounts,
  closeness,
  costParts,
  countTests,
  leadingCost,
  secondsSpent,
} from "./words.js";

/** @import { Result, Solved } from "../types.js" */

/** @typedef {[label: string, value: string]} Row */
/**
 * @typedef {{
 *   sheet: string | null, columns: string[], roles: Record<string, number>,
 *   headerLine?: number | null
 * }} TableRead
 */

const MOST_NAMES = 5;
const MOST_OUTCOMES = 8;
const NOTABLE_SECONDS = 0.1;

const ENDINGS = {
  finished: "the search ended without a proof",
  aborted: "the search was stopped",
  "time-limit": "the time limit was reached",
  "memory-limit": "the memory limit was reached",
  gap: "the gap that was asked for was reached",
};

/**
 * Why a result is not optimal, as a clause.
 * @param {Pick<Result, "ending" | "options">} result
 */
export function describeEnding({ ending, options }) {
  if (ending === "finished" && options?.maxMistakes !== undefined)
    return "only strategies that are best at some price of a mistake are tried";
  return ending ? ENDINGS[ending] : "the search is still running";
}

/**
 * @param {string[]} items
 * @param {number} most
 */
function listed(items, most) {
  const more = items.length > most ? ` and ${formatCount(items.length - most)} more` : "";
  return items.slice(0, most).join(", ") + more;
}

/**
 * @param {number} lowerBound
 * @param {number} cost
 * @returns {Row}
 */
function lowerBoundRow(lowerBound, cost) {
  const gap = cost > 0 ? Math.max(0, 1 - lowerBound / cost) : 0;
  return ["Lower bound", `${formatBound(lowerBound, "down")} (a gap of ${formatPercent(gap)})`];
}

/** @param {Result} result */
function allowsMistakes({ options = {} }) {
  return options.mistakeCost !== undefined || options.maxMistakes !== undefined;
}

/**
 * What a proof of the optimum claims. A diagram that breaks the cap or the share may be cheaper.
 * @param {Result} result
 */
function claim({ cases, options = {} }) {
  const limits = [
    options.maxMistakes !== undefined && " within the share of mistakes",
    options.maxCost !== undefined && " within the cap",
    options.minimize === "worst" && " with this worst case",
  ];
  const rivals = `no diagram${limits.filter(Boolean).join(" and")}`;
  return `${rivals} is cheaper${cases ? " for these cases" : ""}`;
}

/**
 * @param {Result} result
 * @returns {Row[]}
 */
function findings(result) {
  const { lowerBound, upperBound, outline } = result;
  const because = `because ${describeEnding(result)}`;
  if (outline && upperBound !== null) {
    const written = plural(countTests(outline), "test");
    return [
      ["Expected cost", `at most ${leadingCost(result)}, ${closeness(result)}`],
      ["Status", `${result.status}: a strategy too large to write out; no proof, ${because}`],
      lowerBoundRow(lowerBound, upperBound),
      ["Worst case", "not known for an outline"],
      ["Outline", `${written}, enough for ${formatPercent(outline.closedShare)} of cases`],
      ...(result.diagram ? diagramRows(result) : chanceRows(result)),
    ];
  }
  if (!result.diagram) {
    return [
      ["Status", `unknown: no diagram, ${because}`],
      ["Lower bound", formatBound(lowerBound, "down")],
    ];
  }
  const sound = allowsMistakes(result) ? "verified" : "correct";
  /** @type {Row[]} */
  const proof =
    result.status === "optimal"
      ? [["Status", `optimal: ${claim(result)}`]]
      : [
          ["Status", `feasible: ${sound} but not proved cheapest, ${because}`],
          lowerBoundRow(lowerBound, result.expectedCost),
        ];
  /** @type {Row} */
  const cost = ["Expected cost", formatCost(result.expectedCost)];
  return [cost, ...proof, ...costRows(result), ...diagramRows(result)];
}

/**
 * The tests apart from the mistakes, and the worst case.
 * @param {Solved} result
 * @returns {Row[]}
 */
function costRows({ status, expectedCost, testCost, mistakeChance, worstCost, options = {} }) {
  const { mistakeCost, maxMistakes, maxCost, minimize } = options;
  /** @type {Row[]} */
  const rows = [];
  const share = `${formatRisk(mistakeChance ?? 0)} of cases`;
  if (mistakeCost !== undefined) {
    const { tests, mistakes } = costParts({ expectedCost, testCost, mistakeChance });
    rows.push(["Tests", formatCost(tests)]);
    const prices = String(mistakeCost).includes("=") ? "the prices" : "a price of";
    rows.push(["Mistakes", `${formatCost(mistakes)}, in ${share} at ${prices} ${mistakeCost}`]);
  } else if (maxMistakes !== undefined) {
    rows.push(["Mistakes", `${share}, where ${formatRisk(maxMistakes)} are allowed`]);
  }
  // A result of an earlier version has no worst case.
  if (typeof worstCost !== "number") return rows;
  const cap = maxCost === undefined ? "" : `, within the cap of ${formatCost(maxCost)}`;
  const least = `, the least ${status === "optimal" ? "possible" : "found"}`;
  const note = minimize === "worst" ? least : cap;
  return [...rows, ["Worst case", `${formatCost(worstCost)} for tests${note}`]];
}

/**
 * @param {Solved} result
 * @returns {Row[]}
 */
function diagramRows(result) {
  const { diagram, outline, expectedCost } = result;
  const price = outline ? `, complete but costing ${formatCost(expectedCost)}; in the JSON` : "";
  return [...chanceRows(result), ["Diagram", plural(countTests(diagram), "test") + price]];
}

/**
 * @param {Result} result
 * @returns {Row[]}
 */
function chanceRows(result) {
  const { outcomes, probabilityTrue, confirm } = result;
  if (!outcomes) {
    if (probabilityTrue === null) return [];
    const when = confirm === undefined ? "" : ", before the verdict was known";
    return [["Chance of true", formatRisk(probabilityTrue) + when]];
  }
  if (outcomes.some(({ probability }) => probability === null)) return [];
  // Beside "a or b", to say "a 0%" would suggest that it never occurs.
  const hasTies = ownOutcomes(result).length < outcomes.length;
  const likeliest = outcomes
    .map(({ name, probability }) => ({ name, chance: probability ?? 0 }))
    .filter(({ chance }) => chance > 0 || !hasTies);
  if (likeliest.length > MOST_OUTCOMES) likeliest.sort((a, b) => b.chance - a.chance);
  const chances = likeliest.map(({ name, chance }) => `${name} ${formatPercent(chance)}`);
  const note = allowsMistakes(result) ? "; as named, rightly or not" : "";
  return [["Outcomes", listed(chances, MOST_OUTCOMES) + note]];
}

/**
 * What was known before the first test, and what the chances come from.
 * @param {Result} result
 * @returns {Row[]}
 */
function premises(result) {
  const { confirm, cases, variables, setups = [] } = result;
  /** @type {Row[]} */
  const rows = [];
  const hidden = [...variables, ...setups].flatMap(({ name, hidden }) => (hidden ? [name] : []));
  if (hidden.length > 0) rows.push(["Not testable", listed(hidden, MOST_NAMES)]);
  const answers = observedWords(result).map(([name, answer]) => `${name} is ${answer}`);
  if (answers.length > 0) rows.push(["Observed", `${answers.join(", ")}; not counted in the cost`]);
  if (confirm !== undefined) {
    rows.push(["Confirming", `the cost is averaged over the cases that end ${confirm}`]);
  }
  if (cases) {
    const risk = allowsMistakes(result) ? "cost more and go wrong more often" : "cost more";
    const caveat = casesAreSample(result) ? `; new cases may ${risk}` : "";
    rows.push(["Cases", `${formatCount(cases.rows)} recorded${caveat}`]);
    const counts = branchCounts(result);
    const thin = counts.filter((count) => count < ENOUGH_CASES).length;
    if (thin > 0 && casesAreSample(result)) {
      const share = `${formatCount(thin)} of ${formatCount(counts.length)}`;
      rows.push(["Thin branches", `${share} with fewer than ${ENOUGH_CASES} cases`]);
    }
  }
  return rows;
}

/**
 * Which sheet and column became what.
 * @param {string} label
 * @param {TableRead | null | undefined} table
 * @param {number | null} [headerLine] Null if it has no header.
 * @returns {Row[]}
 */
function tableRows(label, table, headerLine) {
  if (!table) return [];
  const roles = Object.entries(table.roles).filter(([, column]) => column > 0);
  const parts = roles
    .sort(([, a], [, b]) => a - b)
    .map(([role, column]) => {
      const heading = table.columns[column - 1];
      return `${role} from ${heading ? `"${heading}"` : `column ${column}`}`;
    });
  if (headerLine !== undefined)
    parts.push(headerLine ? `header on line ${headerLine}` : "no header");
  const text = [table.sheet ? `sheet "${table.sheet}"` : "", parts.join(", ")];
  return text.some(Boolean) ? [[label, text.filter(Boolean).join(": ")]] : [];
}

/**
 * The values that were not read but assumed.
 * @param {Result} result
 * @returns {Row[]}
 */
function assumptions({ defaults, variables, setups = [] }) {
  const byName = new Map(variables.map((variable) => [variable.name, variable]));
  /** @type {Map<string, string[]>} */
  const groups = new Map();
  /** @type {(what: string, name: string) => void} */
  const add = (what, name) => void (groups.get(what)?.push(name) ?? groups.set(what, [name]));
  for (const name of defaults.cost) {
    add(`cost ${(byName.get(name) ?? setups.find((step) => step.name === name))?.cost}`, name);
  }
  for (const name of defaults.probability) {
    const { answers, probability } = byName.get(name) ?? {};
    add(answers ? "equally likely answers" : `probability ${probability}`, name);
  }
  return [...groups].map(([what, names]) => {
    const all = names.length === variables.length && names.every((name) => byName.has(name));
    return ["Default", `${what} for ${all ? "every variable" : listed(names, MOST_NAMES)}`];
  });
}

/**
 * @param {Result} result
 * @returns {Row}
 */
function timeRow(result) {
  const { verifySeconds } = result.stats;
  const part =
    verifySeconds >= NOTABLE_SECONDS ? `, of which ${formatSeconds(verifySeconds)} to verify` : "";
  return ["Search time", formatSeconds(secondsSpent(result)) + part];
}

/**
 * @param {Result} result
 * @param {Row[]} checks
 */
export function summaryLines(result, checks) {
  const reading = /** @type {Record<string, TableRead | undefined>} */ (result.reading ?? {});
  const rows = [
    ...findings(result),
    ...premises(result),
    ...checks,
    ...tableRows("Cost table", reading.costs),
    ...tableRows("Case table", reading.cases, reading.cases?.headerLine),
    ...assumptions(result),
    timeRow(result),
  ];
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, value]) => `${label.padEnd(width)}  ${printable(value)}`);
}
