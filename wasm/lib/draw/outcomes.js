// The words and the look of an outcome: a certain one, a guess, or several that no test parts.
import { branchesOf } from "../nodes.js";
import { formatPercent } from "./format.js";
import { OUTCOME_COLOURS } from "./style.js";

/** @import { Answer, Strategy } from "../types.js" */
/** @import { Drawable, GraphNode } from "./graph.js" */

/** A tie's member is looked for in so many parts of its name. */
const LONGEST_MEMBER = 4;

/**
 * Whether the recorded cases are a sample. A key, with a row or so for each outcome, is all there
 * is, and a branch of one row is as good as any.
 * @param {Pick<Drawable, "cases" | "outcomes">} drawable
 */
export function casesAreSample({ cases, outcomes = [] }) {
  return cases !== undefined && !(cases.alone && cases.rows < 2 * plainOutcomes(outcomes).length);
}

/**
 * The names of the outcomes that are no tie of others, as "a or b" is beside "a" and "b".
 * @param {{ name: string }[]} outcomes
 */
export function plainOutcomes(outcomes) {
  const names = new Set(outcomes.map(({ name }) => name));
  /** A member may have an "or" of its own. */
  function isTie(/** @type {string[]} */ parts) {
    const starts = new Set([0]);
    for (const start of starts) {
      for (let end = start + 1; end <= Math.min(parts.length, start + LONGEST_MEMBER); end++) {
        if (end - start < parts.length && names.has(parts.slice(start, end).join(" or ")))
          starts.add(end);
      }
    }
    return starts.has(parts.length);
  }
  return [...names].filter((name) => !isTie(name.split(" or ")));
}

/**
 * The outcomes without their ties. Where every test can be run and is certain, rules have no ties,
 * whatever their outcomes are called.
 * @param {Pick<Drawable, "cases" | "outcomes" | "variables" | "options">} drawable
 */
export function ownOutcomes({ cases, outcomes = [], variables, options }) {
  const mayTie = cases?.alone || options?.uncertain || variables.some(({ hidden }) => hidden);
  return mayTie ? plainOutcomes(outcomes) : outcomes.map(({ name }) => name);
}

/**
 * A table's outcomes are merged where no test parts them, unless mistakes are allowed. So their
 * colours go by the alphabet of the single names, which is the same either way.
 * @param {string[]} names
 * @returns {Map<string, number>}
 */
function tonesOfTable(names) {
  const singles = [...new Set(names.flatMap((name) => name.split(" or ")))].sort();
  if (singles.length > OUTCOME_COLOURS.length) return tonesInOrder(names);
  const tones = new Map(singles.flatMap((name, at) => (names.includes(name) ? [[name, at]] : [])));
  for (const merged of names.filter((name) => !tones.has(name)).sort()) {
    const own = merged.split(" or ").map((name) => singles.indexOf(name));
    const taken = [...tones.values()];
    const free = [...own, ...OUTCOME_COLOURS.keys()].find((tone) => !taken.includes(tone));
    tones.set(merged, free ?? 0);
  }
  return tones;
}

const tonesInOrder = (/** @type {string[]} */ names) =>
  new Map(names.map((name, tone) => [name, tone]));

/**
 * @param {Pick<Drawable, "cases" | "outcomes" | "variables" | "options">} drawable
 * @returns {(outcome: Answer) => Omit<GraphNode, "id">}
 */
export function outcomeDescriber(drawable) {
  const { cases, outcomes = [] } = drawable;
  const plain = (cases?.alone ? tonesOfTable : tonesInOrder)(ownOutcomes(drawable));
  // A formula's verdicts have names once they can be tied.
  const isFormula = !cases?.alone && outcomes.length === 3 && plain.size === 2;
  const hasVerdicts = isFormula && plain.has("true") && plain.has("false");
  return (outcome) => {
    const label = String(outcome);
    if ((label === "true" || label === "false") && (outcome !== label || hasVerdicts))
      return { kind: label, label };
    const tone = plain.get(label);
    const tied = tone === undefined && outcomes.length > 0;
    const alike = tied || cases?.alone ? label.split(" or ") : [];
    return {
      kind: "outcome",
      label,
      ...(tone !== undefined && plain.size <= OUTCOME_COLOURS.length && { tone }),
      ...(alike.length > 1 && { alike, ...(tied && { tied }) }),
    };
  };
}

/**
 * What a guess says under its name. Of a sample, it only says how its recorded cases fared.
 * @param {number} chanceWrong
 * @param {{ isSample: boolean, isAverage?: boolean }} how An average is over several paths.
 * @returns {Pick<GraphNode, "chanceWrong" | "detail">}
 */
export function sureness(chanceWrong, { isSample, isAverage = false }) {
  if (chanceWrong === 0 && !isSample) return { chanceWrong, detail: "certain" };
  const figure = `${formatPercent(1 - chanceWrong)} ${isSample ? "right" : "sure"}`;
  return { chanceWrong, detail: isAverage && chanceWrong > 0 ? `avg. ${figure}` : figure };
}

/**
 * The nodes to which several paths lead.
 * @param {Strategy} diagram
 */
export function sharedNodes({ root, nodes }) {
  const successors = (/** @type {number} */ index) =>
    branchesOf(nodes[index]).map(({ next }) => next);
  const [reached, shared] = [new Set([root]), /** @type {Set<number>} */ (new Set())];
  for (const index of reached) {
    for (const next of successors(index)) (reached.has(next) ? shared : reached).add(next);
  }
  for (const index of shared) successors(index).forEach((next) => shared.add(next));
  return shared;
}
