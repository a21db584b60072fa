// What the text says of a table of cases beyond the result itself. Each takes searches of its own.
import { heldOutCost } from "../analysis/index.js";
import { formatCost, formatPercent } from "../draw/format.js";
import { casesAreSample } from "../draw/outcomes.js";
import { assumeIndependence } from "../network/index.js";
import { before } from "./deadline.js";

/** @import { CallOptions, Input, Result } from "../types.js" */
/** @import { Row } from "./summary.js" */

/** The comparison comes unasked, so it must not keep the answer waiting. */
const INDEPENDENCE_SECONDS = 1;

const WHY_NOT_HELD_OUT =
  "with about one row for each outcome the table is a key, and a row left out could not be told";

/**
 * @param {Input} input
 * @param {CallOptions & { memoryLimit?: number }} options
 * @returns {Promise<string>}
 */
async function independenceText(input, options) {
  const limited = { ...options, timeLimit: INDEPENDENCE_SECONDS };
  const { assumedCost, realCost, proved } = await assumeIndependence(input, limited);
  const diagram = proved ? "its diagram" : `its best diagram after ${INDEPENDENCE_SECONDS} s`;
  return `${diagram} promises ${formatCost(assumedCost)} and really costs ${formatCost(realCost)}`;
}

/**
 * @param {Input} input
 * @param {CallOptions & { memoryLimit?: number }} options
 * @returns {Promise<string>}
 */
async function heldOutText(input, options) {
  const found = await heldOutCost(input, options);
  const { estimate, standardError, folds, wrongShare, testCost = estimate } = found;
  const figure = `${formatCost(estimate, 4)} ± ${formatCost(standardError, 2)}`;
  const share = formatPercent(wrongShare);
  const text = `${figure}, an estimate from ${folds} folds of held-out rows`;
  if ((input.mistakeCost ?? input.maxMistakes ?? null) !== null)
    return `${text}; tests cost ${formatCost(testCost, 4)}, and ${share} are mistakes`;
  return wrongShare > 0 ? `${text}; ${share} get a wrong outcome or none` : text;
}

/**
 * A check that fails says why in its row, since the answer stands without it.
 * @param {Result} result
 * @param {Input} input The one that `result` answers.
 * @param {CallOptions & { heldOut?: boolean, timeLimit?: number, memoryLimit?: number }} options
 * @returns {Promise<Row[]>}
 */
export async function caseChecks(result, input, options) {
  const { heldOut, signal, client, timeLimit = Infinity, memoryLimit } = options;
  const deadline = performance.now() + timeLimit * 1000;
  /** @type {Row[]} */
  const rows = [];
  /** @type {(label: string, check: (signal: AbortSignal) => Promise<string>) => Promise<unknown>} */
  const add = (label, check) =>
    before(deadline, signal, check)
      .catch((error) => `not worked out. ${signal?.aborted ? "It was stopped." : error.message}`)
      .then((text) => rows.push([label, text]));

  if (result.cases?.alone === false && result.diagram)
    await add("If independent", (signal) =>
      independenceText(input, { signal, client, memoryLimit }),
    );
  if (heldOut && casesAreSample(result))
    await add("On new cases", (signal) => heldOutText(input, { signal, client, memoryLimit }));
  else if (heldOut) {
    const why = result.cases ? WHY_NOT_HELD_OUT : "there is no table of cases";
    rows.push(["On new cases", `no estimate: ${why}`]);
  }
  return rows;
}
