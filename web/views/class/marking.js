// Prices each hand-in again from its choices, and finds what the class has in common.
import { LimitError, UsageError, checkStrategy, csvLine, gradeStrategy, inertCell } from "#library";
import { sameStudent } from "../../state/class-list.js";
import { choicesOf } from "../beat/losses.js";
import { planOf } from "../beat/moves.js";
import { breachOf } from "../beat/plans.js";
import { answerText } from "../common/pieces.jsx";

/** @import { CallOptions, CheckedPlan, Grade, Loss, Plan } from "#library" */
/** @import { Input } from "../../state/types.js" */
/** @import { HandIn, Pile } from "../../state/class-list.js" */

/**
 * @typedef {object} Verdict
 * @property {"complete" | "unfinished" | "invalid"} status
 * @property {CheckedPlan} [strategy]
 * @property {Grade} [grade] Missing where the problem is too large to compare strategies, or has
 *   a share of mistakes.
 * @property {string} [fault] What makes it invalid.
 */
/**
 * @typedef {Verdict & {handIn: HandIn, number: number, isReplaced: boolean}} Marked One that is
 *   replaced has a later one by the same student, and does not count.
 */

const CSV_DIGITS = 12;

/**
 * Many students hand in the same plan, and more links come later.
 * @type {WeakMap<Input, {byPlan: Map<string, Verdict>, canGrade: boolean}>}
 */
const known = new WeakMap();

/**
 * @param {Input} input
 * @param {HandIn[]} handIns
 * @param {CallOptions} options
 */
export async function markAll(input, handIns, options) {
  const memory = known.get(input) ?? {
    byPlan: new Map(),
    canGrade: input.maxMistakes === undefined,
  };
  known.set(input, memory);

  /** @type {(plan: Plan) => Promise<Verdict>} */
  async function judge(plan) {
    try {
      const grade = memory.canGrade ? await gradeStrategy(input, plan, options) : undefined;
      const strategy = grade ?? (await checkStrategy(input, plan, options));
      const fault = breachOf(strategy);
      if (fault) return { status: "invalid", fault };
      return { status: strategy.openBranches ? "unfinished" : "complete", strategy, grade };
    } catch (error) {
      if (error instanceof UsageError) return { status: "invalid", fault: error.message };
      if (!(error instanceof LimitError)) throw error;
      if (!memory.canGrade) return { status: "invalid", fault: error.message };
      memory.canGrade = false;
      const verdict = await judge(plan);
      // One plan that is itself too large says nothing about the others.
      memory.canGrade = verdict.status === "invalid";
      return verdict;
    }
  }

  /** @type {Marked[]} */
  const marked = [];
  for (const handIn of handIns) {
    const plan = planOf(handIn.moves);
    const key = JSON.stringify(plan);
    const verdict = memory.byPlan.get(key) ?? (await judge(plan));
    memory.byPlan.set(key, verdict);
    const number = marked.length + 1;
    const isReplaced = handIns.slice(number).some((later) => sameStudent(later, handIn));
    marked.push({ ...verdict, handIn, number, isReplaced });
  }
  return marked;
}

/** Only a complete strategy has one. */
export const costOf = (/** @type {Verdict} */ { status, strategy }) =>
  status === "complete" ? strategy?.expectedCost : undefined;

/** @type {(one: Marked, other: Marked) => number} */
export const byCost = (one, other) =>
  Number(one.isReplaced) - Number(other.isReplaced) ||
  (costOf(one) ?? Number.MAX_VALUE) - (costOf(other) ?? Number.MAX_VALUE);

/**
 * A choice that lost something, in words.
 * @param {CheckedPlan} strategy
 * @param {Loss} loss
 */
function costlyChoice(strategy, loss) {
  const { path } = strategy.branches[loss.branch];
  const { chosen, better } = choicesOf(strategy, loss);
  const answers = path.flatMap((step) =>
    "variable" in step ? `${step.variable} ${answerText(step)}` : [],
  );
  const place = answers.length > 0 ? `after ${answers.join(", ")}` : "at the start";
  // The same answers in another order lead to the same choice.
  const key = JSON.stringify([chosen, answers.toSorted()]);
  return { key, text: `${chosen} in place of ${better}, ${place}`, expected: loss.expected };
}

const costlyChoices = (/** @type {Verdict} */ { strategy, grade }) =>
  strategy && grade ? grade.losses.map((loss) => costlyChoice(strategy, loss)) : [];

/** The costly choice that most students made. Of equally common ones, the costliest. */
export function commonestChoice(/** @type {Marked[]} */ marked) {
  /** @type {Map<string, {text: string, expected: number, makers: Marked[]}>} */
  const choices = new Map();
  for (const one of marked) {
    for (const { key, ...choice } of costlyChoices(one)) {
      if (!choices.has(key)) choices.set(key, { ...choice, makers: [] });
      choices.get(key)?.makers.push(one);
    }
  }
  return [...choices.values()]
    .sort((a, b) => b.makers.length - a.makers.length || b.expected - a.expected)
    .at(0);
}

/**
 * @param {Marked[]} marked
 * @param {Pile[]} others Those for other problems.
 */
export function classCsv(marked, others) {
  const figure = (/** @type {number | undefined} */ value) =>
    value === undefined ? "" : String(Number(value.toPrecision(CSV_DIGITS)));
  const rows = [
    ["name", "status", "expected cost", "optimum", "loss", "costliest choice"],
    ...marked.map((one) => [
      inertCell(one.handIn.name),
      one.isReplaced ? "replaced" : one.status,
      figure(costOf(one)),
      figure(one.grade?.optimum),
      figure(one.status === "complete" ? one.grade?.excess : undefined),
      inertCell(costlyChoices(one)[0]?.text ?? ""),
    ]),
    ...others.flatMap(({ handIns }) =>
      handIns.map(({ name }) => [inertCell(name), "another problem", "", "", "", ""]),
    ),
  ];
  // Without the mark in front, Excel garbles names that are not ASCII.
  return `\uFEFF${rows.map(csvLine).join("\r\n")}\r\n`;
}
