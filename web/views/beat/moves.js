// A strategy is kept as the moves that built it, so that undo is dropping the last one.
import { viewSetting } from "../../state/index.js";

/** @import { Answer, Plan, PlanBranch } from "#library" */

/**
 * @typedef {[place: string, name: string]} Move A place is its answers in a row: 0 for false, 1 for
 *   true, and a named answer in JSON's quotes. The name is a test's, or where the place ends in
 *   `STOP`, that of the outcome which is guessed.
 */
/** @typedef {{name: string, stops: boolean, below: Map<string, Chosen>}} Chosen */

const STOP = "!";

// eslint-disable-next-line no-control-regex
const ANSWER = /[01]|"(?:[^"\\\x00-\x1f]|\\["\\bfnrt]|\\u[\da-f]{4})*"/g;

export const moves = viewSetting(
  "beat.moves",
  /** @type {Move[]} */ ([]),
  (stored) =>
    Array.isArray(stored) &&
    stored.every(
      (move) => Array.isArray(move) && typeof move[0] === "string" && typeof move[1] === "string",
    ),
);

export const placeOf = (/** @type {PlanBranch} */ { path }) =>
  path.map(({ value }) => JSON.stringify(typeof value === "string" ? value : +value)).join("");

/** @type {(branch: PlanBranch, outcome: Answer) => Move} */
export const stopAt = (branch, outcome) => [placeOf(branch) + STOP, String(outcome)];

/** @type {(word: string) => Answer} */
const answerOf = (word) => (word.startsWith('"') ? JSON.parse(word) : word === "1");

/**
 * A move replaces whatever was at its place, with all the tests below.
 * @param {Move[]} made
 * @returns {Plan}
 */
export function planOf(made) {
  /** @type {Chosen} */
  const top = { name: "", stops: false, below: new Map() };
  for (const [place, name] of made) {
    const answers = ["", ...(place.match(ANSWER) ?? [])];
    const last = answers.pop() ?? "";
    const parent = answers.reduce(
      (/** @type {Chosen | undefined} */ test, answer) => test?.below.get(answer),
      top,
    );
    parent?.below.set(last, { name, stops: place.endsWith(STOP), below: new Map() });
  }
  /** @type {(chosen: Chosen) => Plan} */
  const plan = ({ name, stops, below }) =>
    stops
      ? { outcome: name }
      : {
          variable: name,
          when: [...below].map(([word, next]) => [answerOf(word), plan(next)]),
        };
  const first = top.below.get("");
  return first ? plan(first) : null;
}
