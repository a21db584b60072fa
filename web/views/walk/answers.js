// The answers of a walk are kept by name, so that they outlast the strategy that asked for them.
import { follow } from "#library";
import { viewSetting } from "../../state/index.js";

/** @import { Answer, Result, Step, Strategy } from "#library" */

/** @typedef {[variable: string, value: Answer | null]} Given Null for a test that cannot be done. */
/** @typedef {Step | {skipped: string, spent: number}} Taken */

export const isSkip = (/** @type {Given} */ [, value]) => value === null;

const isGiven = (/** @type {unknown} */ item) =>
  Array.isArray(item) && (item[1] === null || ["boolean", "string"].includes(typeof item[1]));

export const given = viewSetting(
  "walk.answers",
  /** @type {Given[]} */ ([]),
  (stored) => Array.isArray(stored) && stored.every(isGiven),
);

/**
 * The answers, for as long as the diagram, which may have changed, asks their questions.
 * @param {Strategy} diagram
 * @param {Given[]} answers
 */
export function stillAsked(diagram, answers) {
  const skip = answers.findIndex(isSkip);
  const values = answers.slice(0, skip < 0 ? undefined : skip).flatMap(([, value]) => value ?? []);
  const asked = follow(diagram, values).steps.filter(({ answer }) => answer !== undefined);
  const parting = asked.findIndex(({ name }, at) => name !== answers[at][0]);
  return values.slice(0, parting < 0 ? asked.length : parting);
}

/**
 * Whether each is an answer of another of the problem's tests, which an edit may have changed.
 * @param {Given[]} answers
 * @param {Result} result
 */
export function stillApply(answers, { variables, observed = {} }) {
  const unanswered = new Map(variables.map((variable) => [variable.name, variable]));
  return answers.every(([name, value]) => {
    const test = unanswered.get(name);
    if (!unanswered.delete(name) || Object.hasOwn(observed, name)) return false;
    if (value === null) return true;
    if (test?.hidden) return false;
    return test?.answers?.some((answer) => answer.name === value) ?? typeof value === "boolean";
  });
}

/**
 * What the answers cost, with the set-up steps that they needed. Their chances are not known.
 * @param {Given[]} answers
 * @param {Result} result
 */
export function stepsOf(answers, { variables, setups = [], observed = {} }) {
  const unpaid = new Map(setups.map((setup) => [setup.name, setup]));
  const tests = new Map(variables.map((variable) => [variable.name, variable]));
  /** @type {Taken[]} */
  const steps = [];
  let spent = 0;
  /** @param {string[]} needs */
  function setUp(needs = [], isPaid = false) {
    for (const name of needs) {
      const setup = unpaid.get(name);
      if (!setup) continue;
      unpaid.delete(name);
      setUp(setup.needs, isPaid);
      if (!isPaid) steps.push({ setup: name, spent: (spent += setup.cost) });
    }
  }
  for (const name of Object.keys(observed)) setUp([name, ...(tests.get(name)?.needs ?? [])], true);
  for (const [variable, value] of answers) {
    if (value === null) {
      steps.push({ skipped: variable, spent });
      continue;
    }
    const { needs, cost = 0 } = tests.get(variable) ?? {};
    setUp(needs);
    steps.push({ variable, value, chance: NaN, spent: (spent += cost) });
  }
  return steps;
}
