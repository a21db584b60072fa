// A strategy is kept as the moves that built it, so that undo is dropping the last one.
import { viewSetting } from "../../state/index.js";

/** @import { Branch, Plan } from "../../../wasm/lib/index.js" */

/** @typedef {[place: string, variable: string]} Move A place is its answers, as 0s and 1s. */

export const moves = viewSetting(
  "beat.moves",
  /** @type {Move[]} */ ([]),
  (stored) =>
    Array.isArray(stored) &&
    stored.every(
      (move) => Array.isArray(move) && typeof move[0] === "string" && typeof move[1] === "string",
    ),
);

export const placeOf = (/** @type {Branch} */ { path }) =>
  path.map(({ value }) => Number(value)).join("");

/**
 * A move replaces whatever was at its place, with all the tests below.
 * @param {Move[]} made
 * @returns {Plan}
 */
export function planOf(made) {
  /** @type {{whenFalse?: Plan, whenTrue?: Plan}} */
  const top = {};
  const side = (/** @type {string} */ answer) => (answer === "1" ? "whenTrue" : "whenFalse");
  for (const [place, variable] of made) {
    const answers = ["0", ...place];
    const last = side(answers.pop() ?? "");
    const parent = answers.reduce(
      (/** @type {typeof top | null | undefined} */ test, answer) => test?.[side(answer)],
      top,
    );
    if (parent) parent[last] = { variable };
  }
  return top.whenFalse ?? null;
}
