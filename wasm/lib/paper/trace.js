import { checkOptions, searchOptions } from "../options.js";
import { run } from "../runtime/run.js";

/** @import { OptionSpec } from "../options.js" */
/** @import { CallOptions, Input } from "../types.js" */
/** @import { PaperOptions } from "./types.js" */

/** @type {Record<string, OptionSpec>} The options that only the paper's algorithm has. */
export const paperOptions = Object.fromEntries(
  Object.entries(searchOptions)
    .filter(([, spec]) => spec.paperOnly)
    .map(([name, spec]) => [name, { ...spec, paperOnly: false }]),
);

/** @type {OptionSpec} */
const MAX_STEPS = { type: "integer", min: 1, max: 1e6, default: 2000, help: "The most steps" };

/**
 * Runs the paper's algorithm and returns its first `maxSteps` steps.
 * @param {Input} input
 * @param {PaperOptions & CallOptions & { maxSteps?: number }} [options]
 */
export async function traceSearch(input, { signal, client, ...given } = {}) {
  const { maxSteps, ...options } = checkOptions({ ...paperOptions, maxSteps: MAX_STEPS }, given);
  return run("traceSearch", { input, options, maxSteps: Number(maxSteps) }, { signal, client });
}
