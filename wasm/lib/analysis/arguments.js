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

/** @param {boolean[]} answers */
export function checkAnswers(answers) {
  const valid = Array.isArray(answers) && answers.every((answer) => typeof answer === "boolean");
  demand(valid, "The answers have to be an array of true and false.");
  return answers;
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
 * The plan's tests in preorder, the false branch first, with null for a branch that has none.
 * @param {Plan} plan
 */
export function flattenPlan(plan) {
  const names = [];
  const waiting = [plan];
  while (waiting.length > 0) {
    const test = waiting.pop() ?? null;
    demand(names.length < MOST_BRANCHES, `A strategy may have up to ${MOST_BRANCHES} branches.`);
    demand(
      test === null || typeof test.variable === "string",
      'Each test of a strategy needs a name, as in { variable: "A", whenTrue: { variable: "B" } }.',
    );
    names.push(test && test.variable);
    if (test) waiting.push(test.whenTrue ?? null, test.whenFalse ?? null);
  }
  return names;
}
