import { UsageError } from "../errors.js";
import { branchesOf } from "../nodes.js";
import { checkOptions, searchOptions } from "../options.js";
import { packDiagram } from "../packed-diagram.js";
import { run } from "../runtime/run.js";
import { withInputOptions } from "../solve/arguments.js";
import { unpackResult } from "../solve/result.js";
import {
  checkAnswers,
  checkChanges,
  checkPlan,
  checkSweep,
  checkWholeNumber,
} from "./arguments.js";

/** @import { Answer, CallOptions, Input, InputOptions, SearchOptions, Solved, Strategy } from "../types.js" */
/** @import { Change, Choice, Curve, Plan, Sweep, TradeOff, Walk, WatchOptions } from "./types.js" */

const MOST_CASES = 1_000_000;
const MOST_FOLDS = 20;
const MOST_SEED = 2 ** 32 - 1;

/**
 * Follows answers from the diagram's root, and says what was spent and what lies ahead. It takes an
 * outline too. Set-up steps need no answer.
 * @param {Input} input
 * @param {Strategy} diagram
 * @param {Answer[]} answers
 * @param {CallOptions} [options]
 * @returns {Promise<Walk>}
 */
export async function walk(input, diagram, answers, options) {
  const args = { input, diagram: packDiagram(diagram), answers: checkAnswers(answers) };
  const { answers: names, answerChances, ...walked } = await run("walk", args, options);
  const chanceOf = (/** @type {Answer} */ answer) => answerChances[names.indexOf(`${answer}`)];
  const branchChances = branchesOf(diagram.nodes[walked.node]).map((branch) =>
    branch.answers.map(chanceOf).reduce((sum, chance) => sum + chance, 0),
  );
  return { ...walked, branchChances };
}

/**
 * What each test would cost in place of the one that the answers lead to, the cheapest first.
 * @param {Input} input
 * @param {Strategy} diagram
 * @param {Answer[]} answers
 * @param {WatchOptions<Choice[]>} [options]
 */
export async function compareChoices(input, diagram, answers, { onProgress, ...options } = {}) {
  const args = { input, diagram: packDiagram(diagram), answers: checkAnswers(answers) };
  return run("compareChoices", args, { ...options, onEvent: onProgress });
}

/**
 * Each variable's share of a diagram's cost, and the distribution of the total.
 * @param {Input} input
 * @param {Strategy} diagram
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
 * The verified diagram of a rule of thumb. It is `feasible`, with no lower bound but 0.
 * @param {Input} input
 * @param {"greedy" | "cheapestFirst"} rule
 * @param {CallOptions} [options]
 */
export async function solveByRule(input, rule, options) {
  if (rule !== "greedy" && rule !== "cheapestFirst") {
    throw new UsageError('The rule of thumb has to be "greedy" or "cheapestFirst".');
  }
  const packed = await run("solveByRule", { input, greedy: rule === "greedy" }, options);
  return /** @type {Solved} */ (unpackResult(packed, input.names));
}

/**
 * An estimate, by cross-validation, of what the best diagram for a table of cases costs on new ones.
 * @param {Input} input
 * @param {CallOptions & { folds?: number, seed?: number, memoryLimit?: number }} [options]
 */
export async function heldOutCost(input, { folds = 5, seed = 1, memoryLimit, ...options } = {}) {
  checkWholeNumber("folds", folds, 2, MOST_FOLDS);
  checkWholeNumber("seed", seed, 0, MOST_SEED);
  const limits = checkOptions({ memoryLimit: searchOptions.memoryLimit }, { memoryLimit });
  return run("heldOutCost", { input, folds, seed, limits }, options);
}

/**
 * Runs a diagram on random cases. A seed always gives the same ones.
 * @param {Input} input
 * @param {Strategy} diagram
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
  return run("checkStrategy", { input, plan: checkPlan(plan) }, options);
}

/**
 * `checkStrategy`, with the optimum and the choices that fall short of it.
 * @param {Input} input
 * @param {Plan} plan
 * @param {CallOptions} [options]
 */
export async function gradeStrategy(input, plan, options) {
  return run("gradeStrategy", { input, plan: checkPlan(plan) }, options);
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
 * @param {CallOptions & SearchOptions & InputOptions} [options]
 */
export async function solveWith(input, changes, { signal, client, ...given } = {}) {
  const [complete, search] = withInputOptions(input, given);
  const options = /** @type {SearchOptions} */ (checkOptions(searchOptions, search));
  const args = { input: complete, changes: checkChanges(changes), options };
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

/**
 * The cost of tests against the chance of a mistake, over all prices of a mistake. The input's own
 * prices or share play no part.
 * @param {Input} input
 * @param {WatchOptions<TradeOff>} [options]
 */
export async function tradeOff(input, { onProgress, ...options } = {}) {
  // With any price, the outcomes that no test parts are read as they are, and not joined.
  const priced = { ...input, mistakeCost: 1, maxMistakes: undefined };
  return run("tradeOff", { input: priced }, { ...options, onEvent: onProgress });
}
