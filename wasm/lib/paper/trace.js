import { checkOptions, searchOptions } from "../options.js";
import { run } from "../runtime/run.js";

/** @import { CallOptions, Input } from "../types.js" */
/** @import { PaperOptions } from "./types.js" */

export const DEFAULT_TRACE_STEPS = 2000;

/**
 * Runs the paper's algorithm and returns its first `maxSteps` steps.
 * @param {Input} input
 * @param {PaperOptions & CallOptions & { maxSteps?: number }} [options]
 */
export async function traceSearch(input, { signal, client, ...given } = {}) {
  const { algorithm, heuristic, multiplier, cache, pruning, beam } = searchOptions;
  const { maxSteps, ...options } = checkOptions(
    {
      ...{ algorithm, heuristic, multiplier, cache, pruning, beam },
      maxSteps: { type: "integer", min: 1, max: 1e6, default: DEFAULT_TRACE_STEPS, help: "" },
    },
    { ...given, algorithm: "paper" },
  );
  return run("traceSearch", { input, options, maxSteps: Number(maxSteps) }, { signal, client });
}
