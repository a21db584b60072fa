// What the library has said about the input. Only solving.js writes it.
import { computed, signal } from "@preact/signals";
import { viewSetting } from "./work.js";

/** @import { Inspection } from "../../wasm/lib/input/types.js" */
/** @import { Input, Result } from "./types.js" */

/** What was understood of the input, errors included, with the input that was read. */
export const inspection = signal(/** @type {{input: Input, value: Inspection} | null} */ (null));

/** What keeps the current input from being solved. */
export const inputErrors = signal(/** @type {Inspection["errors"]} */ ([]));

/** The latest result, with the input that it answers. It stays while a newer input is solved. */
export const answer = signal(/** @type {{input: Input, result: Result} | null} */ (null));

/** Whether the input or the options have changed since `answer`. */
export const answerIsStale = signal(false);

/**
 * @typedef {{seconds: number, lowerBound: number, upperBound: number | null}} Bounds
 * @typedef {object} Run
 * @property {"idle" | "running" | "stopping" | "failed" | "held"} phase A held run waits for the
 *   user, because the last one on this input never ended.
 * @property {Bounds[]} history
 * @property {string} [failure]
 */
export const run = signal(/** @type {Run} */ ({ phase: "idle", history: [] }));

export const isRunning = computed(() => ["running", "stopping"].includes(run.value.phase));

/** Whether a view that hides the answer has been asked to show it. A new input resets it. */
export const answerRevealed = signal(false);

/** @typedef {{index: number, path: boolean[]} | null} Selection */

export const isPath = (/** @type {unknown} */ value) =>
  Array.isArray(value) && value.every((step) => typeof step === "boolean");

// The path is kept, not the index, which means nothing in the next diagram.
const selectedPath = viewSetting(
  "diagram.selected",
  /** @type {boolean[] | null} */ (null),
  isPath,
);

const selection = computed(() => {
  const path = selectedPath.value;
  const diagram = answer.value?.result.diagram;
  if (!path || !diagram) return null;
  let index = diagram.root;
  for (const value of path) {
    const node = diagram.nodes[index];
    if ("variable" in node) index = value ? node.whenTrue : node.whenFalse;
  }
  return "variable" in diagram.nodes[index] ? { index, path } : null;
});

/** A test of the answer's diagram: its index, and answers that lead from the root to it. */
export const selectedTest = {
  /** @returns {Selection} */
  get value() {
    return selection.value;
  },
  set value(next) {
    selectedPath.value = next?.path ?? null;
  },
};
