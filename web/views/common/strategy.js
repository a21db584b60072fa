// The strategy that a view shows for a result.
import { useMemo } from "preact/hooks";
import { leadingStrategy } from "#library/draw";
import { headline } from "#library/export";
import { allowsMistakes } from "../../mistakes/state.js";
import { defaultMemoryLimit, options, words } from "../../state/index.js";

/** @import { Strategy } from "#library" */
/** @import { Result } from "../../state/types.js" */

/** @typedef {NonNullable<ReturnType<typeof leadingStrategy>>} Leading */

/**
 * What `Diagram` needs to draw and export a result.
 * @param {Result} result One with a diagram or an outline.
 */
export function useDrawn(result) {
  const strategy = useMemo(() => leadingStrategy(result), [result]);
  if (!strategy) throw new Error("The result has nothing to draw.");
  return { strategy, title: headline(result, words.value.unit), data: result };
}

/** Whether the answers may leave it open which outcome is the true one. */
export const hasDoubt = (/** @type {Result} */ { options = {}, cases }) =>
  allowsMistakes(options) || Boolean(options.uncertain && cases?.alone);

/** A share of mistakes holds for all branches together, so no single choice has a price. */
export const hasShare = (/** @type {Result} */ { options }) => options?.maxMistakes !== undefined;

/** The page's limit holds for a view's own searches too. */
export const memoryLimit = () => options.value.memoryLimit ?? defaultMemoryLimit;

/**
 * The first node from `index` on that is no set-up step.
 * @param {Strategy} diagram
 * @param {number} index
 * @returns {number}
 */
export function pastSetups(diagram, index) {
  const node = diagram.nodes[index];
  return "setup" in node ? pastSetups(diagram, node.next) : index;
}

/** @param {Strategy} diagram */
export function firstTestOf(diagram) {
  const node = diagram.nodes[pastSetups(diagram, diagram.root)];
  return "variable" in node ? node.variable : undefined;
}
