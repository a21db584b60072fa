import { InputError, LimitError, follow, solve } from "#library";
import { leadingStrategy } from "#library/draw";
import { memoryLimit } from "./strategy.js";

/** @import { Answer, CallOptions } from "#library" */
/** @import { ViewProps } from "../../state/types.js" */

/** In seconds. The longer one is for a problem that gives nothing in the shorter. */
const TIME_LIMITS = [1, 8];
const GOOD_ENOUGH = 0.02;

/**
 * Solves what remains after some answers, until there is at least a first step.
 * @param {ViewProps} solved
 * @param {[name: string, answer: Answer][]} answers
 * @param {CallOptions} call
 */
export async function solveRest({ input, result }, answers, call) {
  let rest = { ...input, observed: { ...result.observed, ...Object.fromEntries(answers) } };
  for (const timeLimit of TIME_LIMITS) {
    const options = { timeLimit, gap: GOOD_ENOUGH, memoryLimit: memoryLimit(), ...call };
    const found = await solve(rest, options).catch((error) => {
      if (rest.confirm === undefined || !(error instanceof InputError)) throw error;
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
