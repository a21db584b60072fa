// What the library has said about the input. Only solving.js writes the first four signals.
import { signal } from "@preact/signals";

/** @import { InputError } from "../../wasm/lib/index.js" */
/** @import { Input, Result } from "./types.js" */

/** What was understood of the latest input that could be read, with that input. */
export const inspection = signal(
  /** @type {{input: Input, value: Awaited<ReturnType<typeof import("../../wasm/lib/index.js").inspect>>} | null} */ (
    null
  ),
);

/** What is wrong with the current input. */
export const inputError = signal(/** @type {InputError | null} */ (null));

/** The latest result, with the input that it answers. It stays while a newer input is solved. */
export const answer = signal(/** @type {{input: Input, result: Result} | null} */ (null));

/**
 * @typedef {{seconds: number, lowerBound: number, upperBound: number}} Bounds
 * @typedef {object} Run
 * @property {"idle" | "running" | "stopped" | "failed" | "held"} phase A held run waits for the
 *   user, because the last one never ended.
 * @property {Bounds[]} history
 * @property {string} [failure]
 */
export const run = signal(/** @type {Run} */ ({ phase: "idle", history: [] }));

/** A test of the answer's diagram: its index, and answers that lead from the root to it. */
export const selectedTest = signal(/** @type {{index: number, path: boolean[]} | null} */ (null));

/** Whether a view that hides the answer has been asked to show it. A new input resets it. */
export const answerRevealed = signal(false);
