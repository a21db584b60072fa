// A result travels from the worker in typed arrays, and becomes the public value here.
import { describeDiagnostic } from "../errors.js";
import { unpackDiagram } from "../packed-diagram.js";

/** @import { PackedDiagram, PackedFlow } from "../packed-diagram.js" */
/** @import { Diagnostic, FileNames, Outline, Result } from "../types.js" */

/**
 * @typedef {PackedFlow & {
 *   expectedCost: number, writtenCost: number, closedShare: number, probabilityTrue: number,
 *   testCost: number, mistakeChance: number, worstCost: number,
 *   chanceVerdict: Float64Array, diagram: PackedDiagram
 * }} PackedAnswer
 */

/** @typedef {Pick<Result, "lowerBound" | "upperBound">} Bounds */
/**
 * @typedef {Bounds & Pick<Result, "status" | "warnings" | "stats"> & {
 *   answer?: PackedAnswer, outline?: PackedAnswer, endedAtGap?: boolean, lacksBest?: boolean
 * }} Findings
 */
/**
 * @typedef {Pick<Result, "dependent" | "variables" | "defaults" | "setups" | "cases" | "confirm" | "reading" | "options"> & {
 *   diagnostics: Diagnostic[], outcomes?: string[], observed?: [string, boolean | string][]
 * }} Description
 */
/** @typedef {Findings & Description & Pick<Result, "ending">} PackedResult */

/** @param {number | undefined} chance */
const orNull = (chance) => (chance === undefined || Number.isNaN(chance) ? null : chance);

/** @param {PackedAnswer} packed */
function unpackOutline(packed) {
  const { diagram, flow } = unpackDiagram(packed.diagram, packed);
  return /** @type {Outline} */ ({
    ...diagram,
    closedShare: packed.closedShare,
    writtenCost: packed.writtenCost,
    upperBound: packed.expectedCost,
    flow: { ...flow, chanceVerdict: Array.from(packed.chanceVerdict, orNull) },
  });
}

/**
 * A test that cannot be run needs no cost.
 * @param {Description} description
 */
function defaultsInUse({ defaults, variables, setups = [] }) {
  const hidden = new Set(
    [...variables, ...setups].flatMap((step) => (step.hidden ? step.name : [])),
  );
  return { ...defaults, cost: defaults.cost.filter((name) => !hidden.has(name)) };
}

/**
 * The fields that only some problems have.
 * @param {PackedResult} packed
 * @param {number | null} chanceTrue Of the second of two outcomes, which an outline may know.
 */
function particulars(packed, chanceTrue) {
  const { answer, outcomes, setups, cases, observed, confirm, reading, options = {} } = packed;
  const ofTwo = outcomes?.length === 2 && chanceTrue !== null ? [1 - chanceTrue, chanceTrue] : [];
  const chances = answer?.reach ?? ofTwo;
  const fields = {
    outcomes: outcomes?.map((name, index) => ({ name, probability: orNull(chances[index]) })),
    setups,
    cases,
    observed: observed && Object.fromEntries(observed),
    confirm,
    options: Object.keys(options).length > 0 ? options : undefined,
    reading,
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/**
 * @param {PackedResult} packed
 * @param {FileNames} [names]
 */
export function unpackResult(packed, names) {
  const { answer, outline } = packed;
  const aboutInput = packed.diagnostics.map((warning) => describeDiagnostic(warning, names));
  const chanceTrue =
    orNull(answer?.probabilityTrue) ??
    orNull(outline?.probabilityTrue) ??
    orNull(outline && packed.stats.probabilityTrue);
  return /** @type {Result} */ ({
    version: 1,
    status: packed.status,
    ending: packed.endedAtGap && packed.ending === "finished" ? "gap" : packed.ending,
    expectedCost: answer?.expectedCost ?? null,
    testCost: answer?.testCost ?? null,
    mistakeChance: answer?.mistakeChance ?? null,
    worstCost: answer?.worstCost ?? null,
    lowerBound: packed.lowerBound,
    upperBound: packed.upperBound,
    probabilityTrue: packed.outcomes ? null : chanceTrue,
    dependent: packed.dependent,
    variables: packed.variables,
    defaults: defaultsInUse(packed),
    ...particulars(packed, chanceTrue),
    ...(answer ? unpackDiagram(answer.diagram, answer) : { diagram: null, flow: null }),
    outline: outline ? unpackOutline(outline) : null,
    warnings: [...aboutInput, ...packed.warnings],
    stats: packed.stats,
  });
}
