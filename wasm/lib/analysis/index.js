import { checkOptions, searchOptions } from "../options.js";
import { packDiagram } from "../packed-diagram.js";
import { run } from "../runtime/run.js";
import { unpackResult } from "../solve/result.js";
import {
  checkAnswers,
  checkChanges,
  checkSweep,
  checkWholeNumber,
  flattenPlan,
} from "./arguments.js";

/** @import { CallOptions, Diagram, Input, SearchOptions } from "../types.js" */
/** @import { Change, Choice, Curve, Plan, WatchOptions, Sweep } from "./types.js" */

export * from "./types.js";

const MOST_CASES = 1_000_000;
const MOST_SEED = 2 ** 32 - 1;

/**
 * Follows answers from the diagram's root, and says what was spent and what lies ahead.
 * @param {Input} input
 * @param {Diagram} diagram
 * @param {boolean[]} answers
 * @param {CallOptions} [options]
 */
export async function walk(input, diagram, answers, options) {
  const args = { input, diagram: packDiagram(diagram), answers: checkAnswers(answers) };
  return run("walk", args, options);
}

/**
 * What each test would cost in place of the one that the answers lead to, the cheapest first.
 * @param {Input} input
 * @param {Diagram} diagram
 * @param {boolean[]} answers
 * @param {WatchOptions<Choice[]>} [options]
 */
export async function compareChoices(input, diagram, answers, { onProgress, ...options } = {}) {
  const args = { input, diagram: packDiagram(diagram), answers: checkAnswers(answers) };
  return run("compareChoices", args, { ...options, onEvent: onProgress });
}

/**
 * Each variable's share of a diagram's cost, and the distribution of the total.
 * @param {Input} input
 * @param {Diagram} diagram
 * @param {CallOptions} [options]
 */
export async function breakDownCost(input, diagram, options) {
  return run("breakDownCost", { input, diagram: packDiagram(diagram) }, options);
}

/**
 * The expected costs of testing everything, of the cheapest test first, and of the greedy choice.
 * @param {Input} input
 * @param {CallOptions} [options]
 */
export async function rulesOfThumb(input, options) {
  return run("rulesOfThumb", { input }, options);
}

/**
 * Runs a diagram on random cases. A seed always gives the same ones.
 * @param {Input} input
 * @param {Diagram} diagram
 * @param {CallOptions & { cases?: number, seed?: number }} [options]
 */
export async function simulate(input, diagram, { cases = 1000, seed = 1, ...options } = {}) {
  checkWholeNumber("cases", cases, 1, MOST_CASES);
  checkWholeNumber("seed", seed, 0, MOST_SEED);
  return run("simulate", { input, diagram: packDiagram(diagram), cases, seed }, options);
}

/**
 * Finds a plan's verdicts, its open branches and its cost. It gives nothing about the optimum away.
 * @param {Input} input
 * @param {Plan} plan
 * @param {CallOptions} [options]
 */
export async function checkStrategy(input, plan, options) {
  return run("checkStrategy", { input, plan: flattenPlan(plan) }, options);
}

/**
 * `checkStrategy`, with the optimum and the choices that fall short of it.
 * @param {Input} input
 * @param {Plan} plan
 * @param {CallOptions} [options]
 */
export async function gradeStrategy(input, plan, options) {
  return run("gradeStrategy", { input, plan: flattenPlan(plan) }, options);
}

/**
 * The costs and probabilities that `solveWith` and `costCurve` can change.
 * @param {Input} input
 * @param {CallOptions} [options]
 */
export async function listParameters(input, options) {
  return run("listParameters", { input }, options);
}

/**
 * Solves the input with some of its parameters changed.
 * @param {Input} input
 * @param {Change[]} changes
 * @param {CallOptions & SearchOptions} [options]
 */
export async function solveWith(input, changes, { signal, client, ...given } = {}) {
  const options = /** @type {SearchOptions} */ (checkOptions(searchOptions, given));
  const args = { input, changes: checkChanges(changes), options };
  return unpackResult(await run("solveWith", args, { signal, client }), input.names);
}

/**
 * The optimal cost against one parameter, with the values at which the first test changes.
 * @param {Input} input
 * @param {Sweep} sweep
 * @param {WatchOptions<Curve>} [options]
 */
export async function costCurve(input, sweep, { onProgress, ...options } = {}) {
  return run("costCurve", { input, sweep: checkSweep(sweep) }, { ...options, onEvent: onProgress });
}
