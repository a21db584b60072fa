import { UsageError } from "../errors.js";
import { checkOptions, searchOptions } from "../options.js";
import { run } from "../runtime/run.js";
import { unpackResult } from "./result.js";

/** @import { Client } from "../runtime/client.js" */
/** @import { Input, ResumeOptions, Result, SearchOptions, SolveOptions, SolvedResult } from "../types.js" */
/** @import { PackedProgress } from "./session.js" */

/** @typedef {{ input: Input, options: SearchOptions, ticket: number, client?: Client }} Job */

/** @type {WeakMap<Result, Job>} */
const stoppedJobs = new WeakMap();
let lastTicket = 0;

/**
 * Finds the diagram with the least expected cost. An abort or a limit resolves with the best
 * diagram so far.
 * @param {Input} input
 * @param {SolveOptions} [options]
 * @returns {Promise<Result>}
 */
export async function solve(input, options = {}) {
  const { signal, client, onProgress, previews, ...given } = options;
  checkInput(input);
  const checked = /** @type {SearchOptions} */ (checkOptions(searchOptions, given));
  const job = { input: { ...input }, options: checked, ticket: ++lastTicket, client };
  return runJob(job, { signal, onProgress, previews });
}

/**
 * Whether `resume` takes this result: it came from a call that was aborted or ran out of time.
 * @param {Result} result
 */
export function canResume(result) {
  return stoppedJobs.has(result);
}

/**
 * Goes on with the search that gave `result`. If its worker has solved something else since, the
 * search starts again. The time limit is this call's own, and none by default.
 * @param {Result} result
 * @param {ResumeOptions} [options]
 * @returns {Promise<Result>}
 */
export async function resume(result, options = {}) {
  const { signal, onProgress, previews, ...given } = options;
  const job = stoppedJobs.get(result);
  if (!job) throw new UsageError("Only the result of a stopped search can be resumed.");
  const limit = checkOptions({ timeLimit: searchOptions.timeLimit }, given);
  return runJob(
    { ...job, options: { ...job.options, ...limit } },
    { signal, onProgress, previews },
  );
}

/**
 * @param {Job} job
 * @param {ResumeOptions} options
 */
async function runJob(job, { signal, onProgress, previews = true }) {
  const { input, options, ticket, client } = job;
  /** @param {PackedProgress} progress */
  function onEvent({ result, ...progress }) {
    const preview = result && /** @type {SolvedResult} */ (unpackResult(result, input.names));
    onProgress?.(preview ? { ...progress, result: preview } : progress);
  }
  const detail = previews ? "diagrams" : "bounds";
  const reporting = onProgress ? detail : "none";
  const packed = await run(
    "solve",
    { input, options, ticket, reporting },
    { client, signal, onEvent },
  );
  const result = unpackResult(packed, input.names);
  if (result.ending === "aborted" || result.ending === "time-limit") stoppedJobs.set(result, job);
  return result;
}

/**
 * A misspelt key would otherwise give an answer for the default costs.
 * @param {Input} input
 */
function checkInput(input) {
  if (typeof input !== "object" || (input?.formula ?? null) === null) {
    throw new UsageError('The input needs a formula, as in solve({ formula: "A & B" }).');
  }
  for (const [key, content] of Object.entries(input)) {
    if (key === "names" || content === undefined) continue;
    if (!["formula", "costs", "network"].includes(key)) {
      throw new UsageError(`The input has formula, costs, network and names, but no ${key}.`);
    }
    if (content !== null && !isContent(content)) {
      throw new UsageError(`The input's ${key} has to be text or bytes.`);
    }
  }
}

/** @param {unknown} value */
function isContent(value) {
  return typeof value === "string" || ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
}
