import { LimitError } from "../errors.js";
import { Session } from "../solve/session.js";
import { finish } from "./job.js";

/** @import { PackedDiagram } from "../packed-diagram.js" */
/** @import { Core } from "../runtime/core.js" */
/** @import { Context } from "../runtime/host.js" */
/** @import { Description, PackedAnswer, PackedResult } from "../solve/result.js" */
/** @import { PackedProgress } from "../solve/session.js" */
/** @import { Input, SearchOptions } from "../types.js" */
/** @import * as Types from "./types.js" */

/** @typedef {{ input: Input, diagram: PackedDiagram }} AboutDiagram */
/**
 * @typedef {Omit<Types.Walk, "branchChances"> & {
 *   answers: string[], answerChances: number[]
 * }} WalkByAnswer
 */
/** @typedef {{ input: Input, plan: import("./arguments.js").PlanByAnswer }} AboutPlan */

/**
 * @param {Core} core
 * @param {AboutDiagram & { answers: string[] }} args
 */
export async function walk(core, { input, diagram, answers }) {
  const loaded = await core.load(input);
  return /** @type {WalkByAnswer} */ (core.call("walkDiagram", loaded, diagram, answers));
}

/**
 * @param {Core} core
 * @param {AboutDiagram & { answers: string[] }} args
 * @param {Context<Types.Choice[]>} context
 */
export async function compareChoices(core, { input, diagram, answers }, context) {
  const job = core.open("startChoices", await core.load(input), diagram, answers);
  return finish(core, job, context, context.emit);
}

/**
 * @param {Core} core
 * @param {AboutDiagram} args
 * @param {Context} context
 * @returns {Promise<Types.Spending>}
 */
export async function breakDownCost(core, { input, diagram }, context) {
  return finish(core, core.open("startSpending", await core.load(input), diagram), context);
}

/**
 * @param {Core} core
 * @param {{ input: Input }} args
 * @param {Context} context
 * @returns {Promise<Types.Rules>}
 */
export async function rulesOfThumb(core, { input }, context) {
  const loaded = await core.load(input);
  /** @param {{ greedy: boolean }} rule */
  async function costOf({ greedy }) {
    const job = core.open("startRule", loaded, greedy, false);
    /** @type {Types.RuleCost | null} */
    const cost = await finish(core, job, context);
    core.free(job);
    return cost;
  }
  return {
    everything: /** @type {number} */ (core.call("costOfEverything", loaded)),
    cheapestFirst: await costOf({ greedy: false }),
    greedy: await costOf({ greedy: true }),
  };
}

/**
 * @param {Core} core
 * @param {{ input: Input, greedy: boolean }} args
 * @param {Context} context
 * @returns {Promise<PackedResult>}
 */
export async function solveByRule(core, { input, greedy }, context) {
  const start = performance.now();
  const loaded = await core.load(input);
  /** @type {PackedAnswer | null} */
  const answer = await finish(core, core.open("startRule", loaded, greedy, true), context);
  if (!answer) throw new LimitError("The diagram of this rule of thumb is too large to write out.");
  return {
    .../** @type {Description} */ (core.call("describeProblem", loaded)),
    status: "feasible",
    ending: "finished",
    lowerBound: 0,
    upperBound: answer.expectedCost,
    answer,
    warnings: [],
    stats: { solveSeconds: (performance.now() - start) / 1000 },
  };
}

/**
 * @param {Core} core
 * @param {{ input: Input, folds: number, seed: number, limits: SearchOptions }} args
 * @param {Context} context
 * @returns {Promise<Types.HeldOutCost>}
 */
export async function heldOutCost(core, { input, folds, seed, limits }, context) {
  const job = core.open("startHeldOut", await core.load(input), folds, seed, limits);
  return finish(core, job, context);
}

/**
 * @param {Core} core
 * @param {AboutDiagram & { cases: number, seed: number }} args
 * @param {Context} context
 * @returns {Promise<Types.Simulation>}
 */
export async function simulate(core, { input, diagram, cases, seed }, context) {
  const job = core.open("startSimulation", await core.load(input), diagram, cases, seed);
  return finish(core, job, context);
}

/**
 * @param {Core} core
 * @param {AboutPlan} args
 * @param {Context} context
 * @returns {Promise<Types.CheckedPlan>}
 */
export async function checkStrategy(core, { input, plan }, context) {
  return finish(core, core.open("startStrategy", await core.load(input), plan), context);
}

/**
 * @param {Core} core
 * @param {AboutPlan} args
 * @param {Context} context
 * @returns {Promise<Types.CheckedPlan & Types.Grade>}
 */
export async function gradeStrategy(core, { input, plan }, context) {
  const loaded = await core.load(input);
  const checked = core.open("startStrategy", loaded, plan);
  /** @type {Types.CheckedPlan} */
  const strategy = await finish(core, checked, context);
  /** @type {Types.Grade} */
  const grade = await finish(core, core.open("startLosses", loaded, checked), context);
  return { ...strategy, ...grade };
}

/**
 * @param {Core} core
 * @param {{ input: Input }} args
 */
export async function listParameters(core, { input }) {
  return /** @type {Types.Parameter[]} */ (core.call("listParameters", await core.load(input)));
}

/**
 * A changed problem has lost the options that it was read with, and what its tests detect.
 * @param {Description} changed
 * @param {Description} read
 * @returns {Description}
 */
function withWhatWasRead(changed, read) {
  const tests = new Map(read.variables.map((test) => [test.name, test]));
  const variables = changed.variables.map((test) => {
    const { detects, sensitivity, specificity } = tests.get(test.name) ?? {};
    return detects ? { ...test, detects, sensitivity, specificity } : test;
  });
  return { ...changed, variables, options: read.options };
}

/**
 * @param {Core} core
 * @param {{ input: Input, changes: Types.Change[], options: SearchOptions }} args
 * @param {Context<PackedProgress>} context
 */
export async function solveWith(core, { input, changes, options }, context) {
  const loaded = await core.load(input);
  const changed = core.open("withChanges", loaded, changes);
  const describe = (/** @type {typeof loaded} */ problem) =>
    /** @type {Description} */ (core.call("describeProblem", problem));
  const description = withWhatWasRead(describe(changed), describe(loaded));
  const solver = core.open("startSolver", changed, options);
  const search = { solver, description, seconds: 0, verifiedCost: Infinity };
  return new Session(core, search, context, "none").run(options.timeLimit ?? Infinity);
}

/**
 * @param {Core} core
 * @param {{ input: Input, sweep: Types.Sweep }} args
 * @param {Context<Types.Curve>} context
 */
export async function costCurve(core, { input, sweep }, context) {
  const { from, to, changes = [] } = sweep;
  const job = core.open("startCurve", await core.load(input), sweep, from, to, changes);
  return finish(core, job, context, context.emit);
}

/**
 * @param {Core} core
 * @param {{ input: Input }} args
 * @param {Context<Types.TradeOff>} context
 */
export async function tradeOff(core, { input }, context) {
  return finish(core, core.open("startTradeOff", await core.load(input)), context, context.emit);
}
