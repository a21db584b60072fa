import { InputError, LimitError, follow, solve } from "#library";
import { leadingStrategy } from "#library/draw";
import { memoryLimit } from "./strategy.js";

/** @import { Answer, CallOptions } from "#library" */
/** @import { Input, ViewProps } from "../../state/types.js" */

/** In seconds. The longer one is for a problem that gives nothing in the shorter. */
const TIME_LIMITS = [1, 8];
const GOOD_ENOUGH = 0.02;
/** The rounding of a sum of costs must not count against a cap. */
const CAP_ROUNDING = 1e-12;

/**
 * @typedef {object} Setback
 * @property {string[]} without Tests that turn out to be impossible.
 * @property {number} spent On the answers so far, which counts against a cap.
 */

/**
 * @param {ViewProps} solved
 * @param {[name: string, answer: Answer][]} answers
 * @param {Setback} setback
 * @returns {Input}
 */
function inputAfter({ input, result }, answers, { without, spent }) {
  const rest = { ...input, observed: { ...result.observed, ...Object.fromEntries(answers) } };
  const { maxCost, without: before = [] } = result.options ?? {};
  if (without.length > 0) rest.without = [...before, ...without];
  if (maxCost !== undefined) rest.maxCost = Math.max(0, maxCost - spent * (1 - CAP_ROUNDING));
  return rest;
}

/**
 * Solves what remains after some answers, until there is at least a first step.
 * @param {ViewProps} solved
 * @param {[name: string, answer: Answer][]} answers
 * @param {CallOptions} call
 * @param {Setback} [setback]
 */
export async function solveRest(solved, answers, call, setback = { without: [], spent: 0 }) {
  let rest = inputAfter(solved, answers, setback);
  const gap = solved.result.outline ? GOOD_ENOUGH : undefined;
  for (const timeLimit of TIME_LIMITS) {
    const options = { timeLimit, gap, memoryLimit: memoryLimit(), ...call };
    const found = await solve(rest, options).catch((error) => {
      const mayNotOccur = rest.confirm !== undefined && setback.without.length === 0;
      if (!mayNotOccur || !(error instanceof InputError)) throw error;
      // Answers that no case with the confirmed verdict gives have no cost to average.
      rest = { ...rest, confirm: undefined };
      return solve(rest, options);
    });
    call.signal?.throwIfAborted();
    const strategy = leadingStrategy(found);
    if (strategy && !("open" in strategy.diagram.nodes[follow(strategy.diagram, []).index])) {
      return { input: rest, result: found, strategy };
    }
  }
  throw new LimitError(`No way on from here was found in ${TIME_LIMITS.at(-1)} seconds.`);
}
