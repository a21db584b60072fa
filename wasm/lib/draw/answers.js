// The words for a test and for the answers that take an arc.
import { shortened } from "./text.js";

/** @import { Answer, NamedAnswer, Result } from "../types.js" */
/** @import { GraphArc } from "./graph.js" */

const LONGEST_CAPTION = 24;
/** States that add nothing to a variable's name. */
const PLAIN_STATE = /^(true|yes|t|y|1)$/i;

/** @typedef {NonNullable<NamedAnswer["interval"]>} Interval */

/** @param {Interval} interval */
function intervalText({ low, high, includesLow, includesHigh }) {
  if (low === null && high === null) return "any value";
  if (low === null) return `${includesHigh ? "<=" : "<"}${high}`;
  if (high === null) return `${includesLow ? ">=" : ">"}${low}`;
  return `${includesLow ? "[" : "("}${low}..${high}${includesHigh ? "]" : ")"}`;
}

/**
 * The last decimal place of the ends of a test's intervals: 1 for [4..9], 0.1 for [4..9.5].
 * @param {Pick<NamedAnswer, "interval">[]} answers
 */
export function stepOf(answers) {
  const ends = answers.flatMap(({ interval }) => [interval?.low ?? 0, interval?.high ?? 0]);
  return 10 ** -Math.max(0, ...ends.map((end) => String(end).split(".")[1]?.length ?? 0));
}

/**
 * The names of the answers with adjacent intervals joined: `<38` and `[38..40)` are `<40`.
 * @param {Pick<NamedAnswer, "name" | "interval">[]} answers
 * @param {number} [step] If values come in steps, `[4..9]` and `[10..12]` are adjacent too.
 */
export function joinIntervals(answers, step = 0) {
  const intervals = answers.flatMap(({ name, interval }) =>
    interval ? { ...interval, name } : [],
  );
  const start = (/** @type {Interval} */ { low }) => low ?? -Infinity;
  intervals.sort((a, b) => start(a) - start(b) || +b.includesLow - +a.includesLow);
  /** @type {typeof intervals} */
  const joined = [];
  for (const next of intervals) {
    const last = joined.at(-1);
    const gap = start(next) - (last?.high ?? Infinity);
    const touches = gap === 0 && last?.includesHigh !== next.includesLow;
    const follows =
      step > 0 && last?.includesHigh && next.includesLow && Math.round(gap / step) === 1;
    if (last && (touches || follows)) {
      [last.high, last.includesHigh] = [next.high, next.includesHigh];
      last.name = intervalText(last);
    } else joined.push(next);
  }
  const others = answers.filter(({ interval }) => !interval);
  return (joined.length === intervals.length ? answers : [...joined, ...others]).map(
    ({ name }) => name,
  );
}

/**
 * All of an arc's answers, as in "north, east or south".
 * @param {Pick<GraphArc, "answers" | "joined">} arc
 */
export function answersInFull({ answers = [], joined: parts = answers }) {
  return parts.length < 2 ? parts.join("") : `${parts.slice(0, -1).join(", ")} or ${parts.at(-1)}`;
}

/**
 * What is written on each arc of one test. If only one list is too long, it is "any other".
 * @param {string[][]} joined
 */
export function captionsOf(joined) {
  const isLong = (/** @type {string[]} */ parts) =>
    parts.length > 1 && parts.join(", ").length > LONGEST_CAPTION;
  const othersAreComplete = joined.filter(isLong).length === 1;
  return joined.map((parts) => {
    if (!isLong(parts)) return parts.join(", ");
    if (othersAreComplete) return joined.length === 1 ? "any answer" : "any other";
    let kept = 1;
    while (parts.slice(0, kept + 1).join(", ").length <= LONGEST_CAPTION / 2) kept++;
    return `${parts.slice(0, kept).join(", ")} or ${parts.length - kept} more`;
  });
}

/**
 * Where "no" and "yes" stand among a test's answers, if it has these two and no others.
 * @param {string[]} answers
 */
export function noAndYes(answers) {
  const places = [/^(no|false)$/i, /^(yes|true)$/i].map((word) =>
    answers.findIndex((answer) => word.test(answer)),
  );
  return answers.length === 2 && !places.includes(-1) ? places : undefined;
}

/**
 * The state of a network's node that a test asks about, unless its name says it all.
 * @param {{ state?: string } | undefined} variable
 */
export function askedState(variable) {
  return variable?.state && !PLAIN_STATE.test(variable.state) ? variable.state : undefined;
}

/**
 * A node's name as it is drawn: "Pump", or "StatusLight is green?".
 * @param {{ label: string, state?: string, alike?: string[] }} node
 */
export function nodeName({ label, state, alike }, longest = Infinity) {
  const name = shortened(label, longest);
  // Without its middle, a list of names would read as one name.
  if (alike && name !== label) return `${shortened(alike[0], longest)} or ${alike.length - 1} more`;
  return state === undefined ? name : `${name} is ${shortened(state, longest)}?`;
}

/**
 * A test's answer in words: "true", "north", "not green", or of an imperfect test "negative".
 * @param {{ state?: string, imperfect?: boolean }} test
 * @param {Answer} value
 */
export function answerWords({ state, imperfect }, value) {
  if (typeof value !== "boolean") return value;
  if (imperfect) return value ? "positive" : "negative";
  return state === undefined ? String(value) : value ? state : `not ${state}`;
}

/**
 * The answers that were known beforehand, each as its test's name and its words.
 * @param {Partial<Pick<Result, "observed" | "variables">>} result
 */
export function observedWords({ observed = {}, variables = [] }) {
  return Object.entries(observed).map(([name, value]) => {
    const imperfect = variables.some((test) => test.name === name && test.detects);
    return [name, answerWords({ imperfect }, value)];
  });
}

/**
 * What taking an arc says of its test: "Pump is false", "StatusLight is not green", "age is <65".
 * @param {{ label: string, state?: string, imperfect?: boolean }} node
 * @param {Pick<GraphArc, "value" | "answers" | "joined">} arc
 */
export function conditionText(node, arc) {
  return `${node.label} is ${arc.answers ? answersInFull(arc) : answerWords(node, arc.value)}`;
}
