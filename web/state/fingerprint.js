// Short stand-ins for long texts, to tell whether something has changed. They keep no secret.
import { inputOptions } from "#library";
import { STRATEGY } from "./student.js";
import { TEXTS } from "./work.js";

/** @import { Input, Work } from "./types.js" */

export function fingerprint(/** @type {string} */ text) {
  let [first, second] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    first = (Math.imul(first, 31) + text.charCodeAt(at)) | 0;
    second = Math.imul(second ^ text.charCodeAt(at), 0x01000193);
  }
  return [text.length, first >>> 0, second >>> 0].map((part) => part.toString(36)).join(".");
}

export const jsonPrint = (/** @type {unknown} */ value) =>
  fingerprint(JSON.stringify(value ?? null));

const PROBLEM_KEYS = /** @type {(keyof Input)[]} */ ([...TEXTS, ...Object.keys(inputOptions)]);

/** @type {(one: Input, other: Input) => keyof Input | undefined} */
export const firstDifference = (one, other) =>
  PROBLEM_KEYS.find((key) => JSON.stringify(one[key]) !== JSON.stringify(other[key]));

/** Whether two inputs are the same problem, whatever their files are called. */
export const sameProblem = (/** @type {Input} */ one, /** @type {Input} */ other) =>
  !firstDifference(one, other);

/** @type {WeakMap<object, string>} */
const known = new WeakMap();

/**
 * The parts of a work never change, so a long one is read once.
 * @param {object} part
 * @param {unknown} [content]
 */
function printOnce(part, content = part) {
  const print = known.get(part) ?? jsonPrint(content);
  known.set(part, print);
  return print;
}

/** Progress is saved under it, so it must stay the same when the library gains an option. */
export const problemPrint = (/** @type {Input} */ input) =>
  printOnce(
    input,
    PROBLEM_KEYS.toSorted().flatMap((key) => ((input[key] ?? "") === "" ? [] : [key, input[key]])),
  );

/** What a class has handed in is the lecturer's own: it is saved, and never put in a link. */
export const HAND_INS = "class.handIns";

/** Of all that its author would miss. What was merely looked at does not count. */
export function contentPrint(/** @type {Work} */ { input, options, words, aside, settings }) {
  const asideTexts = aside.map(({ text }) => text);
  const rest = jsonPrint([options, words, settings[HAND_INS]]);
  return [problemPrint(input), printOnce(aside, asideTexts), rest].join(" ");
}

export const strategyPrint = (/** @type {Work} */ { settings }) =>
  settings[STRATEGY] ? jsonPrint(settings[STRATEGY]) : "";

/** Of all that was made in a piece of work. */
export const workPrint = (/** @type {Work} */ work) =>
  `${contentPrint(work)} ${strategyPrint(work)}`;
