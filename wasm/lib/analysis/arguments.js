// Checks arguments before they cross into WebAssembly, where a wrong type would be coerced.
import { UsageError } from "../errors.js";

/** @import { Change, Plan, Sweep } from "./types.js" */

const MOST_BRANCHES = 4095;

/**
 * @param {boolean} holds
 * @param {string} message
 */
function demand(holds, message) {
  if (!holds) throw new UsageError(message);
}

/** @param {(boolean | string)[]} answers */
export function checkAnswers(answers) {
  const isAnswer = (/** @type {unknown} */ answer) => ["boolean", "string"].includes(typeof answer);
  demand(
    Array.isArray(answers) && answers.every(isAnswer),
    "The answers have to be an array of true and false, or of the names of answers.",
  );
  return answers.map(String);
}

/**
 * @param {string} name
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function checkWholeNumber(name, value, least, most) {
  const valid = Number.isInteger(value) && value >= least && value <= most;
  demand(valid, `${name} has to be a whole number from ${least} to ${most}.`);
  return value;
}

/** @param {Change[]} changes */
export function checkChanges(changes) {
  demand(
    Array.isArray(changes) && changes.every((change) => isChange(change, [change?.value])),
    'The changes have to be an array such as [{ kind: "cost", name: "A", value: 2 }].',
  );
  return changes;
}

/** @param {Sweep} sweep */
export function checkSweep(sweep) {
  demand(
    isChange(sweep, [sweep?.from, sweep?.to]),
    'The sweep has to be an object such as { kind: "cost", name: "A", from: 0, to: 10 }.',
  );
  checkChanges(sweep.changes ?? []);
  return sweep;
}

/**
 * @param {Change | Sweep} parameter
 * @param {number[]} values
 */
function isChange(parameter, values) {
  const named = typeof parameter?.kind === "string" && typeof parameter.name === "string";
  return named && values.every(Number.isFinite);
}

/**
 * @typedef {{ variable: string, when: [string, PlanByAnswer][] } | { outcome: string } | null}
 *   PlanByAnswer
 */

/**
 * The plan with its answers as the core names them.
 * @param {Plan} plan
 */
export function checkPlan(plan) {
  const countBranch = branchCounter();
  /** @type {(test: Plan) => PlanByAnswer} */
  function convert(test) {
    countBranch();
    if (test === null) return null;
    if ("outcome" in test) return { outcome: `${test.outcome}` };
    /** @type {[string, PlanByAnswer][]} */
    const below = test.when.map(([answer, next]) => [`${answer}`, convert(next)]);
    return { variable: test.variable, when: below.filter(([, next]) => next !== null) };
  }
  return convert(plan);
}

/** Ends a walk over a plan that is too large, or that contains itself. */
export function branchCounter() {
  let count = 0;
  return () =>
    demand(++count <= MOST_BRANCHES, `A strategy may have up to ${MOST_BRANCHES} branches.`);
}
