// A result travels from the worker in typed arrays, and becomes the public value here.
import { describeDiagnostic } from "../errors.js";
import { unpackDiagram } from "../packed-diagram.js";

/** @import { PackedDiagram } from "../packed-diagram.js" */
/** @import { Diagnostic, Ending, FileNames, Result } from "../types.js" */

/**
 * @typedef {object} PackedAnswer
 * @property {number} expectedCost
 * @property {number} probabilityTrue
 * @property {PackedDiagram} diagram
 * @property {Float64Array} reach
 * @property {Float64Array} chanceTrue
 * @property {Float64Array} costToGo
 */

/** @typedef {Pick<Result, "lowerBound" | "upperBound">} Bounds */
/** @typedef {Bounds & Pick<Result, "status" | "warnings" | "stats"> & { answer?: PackedAnswer }} Findings */
/** @typedef {Pick<Result, "dependent" | "variables" | "defaults"> & { diagnostics: Diagnostic[] }} Description */
/** @typedef {Findings & Description & { ending: Ending | null }} PackedResult */

/**
 * @param {PackedResult} packed
 * @param {FileNames} [names]
 */
export function unpackResult(packed, names) {
  const { answer } = packed;
  const aboutInput = packed.diagnostics.map((warning) => describeDiagnostic(warning, names));
  return /** @type {Result} */ ({
    version: 1,
    status: packed.status,
    ending: packed.ending,
    expectedCost: answer?.expectedCost ?? null,
    lowerBound: packed.lowerBound,
    upperBound: packed.upperBound,
    probabilityTrue: answer?.probabilityTrue ?? null,
    dependent: packed.dependent,
    variables: packed.variables,
    defaults: packed.defaults,
    diagram: answer ? unpackDiagram(answer.diagram) : null,
    flow: answer
      ? {
          reach: Array.from(answer.reach),
          chanceTrue: Array.from(answer.chanceTrue),
          costToGo: Array.from(answer.costToGo),
        }
      : null,
    warnings: [...aboutInput, ...packed.warnings],
    stats: packed.stats,
  });
}
