// What a link holds: one piece of work, or a lesson. docs/page.md has the format.
import { inputOptions } from "#library";
import { HAND_INS, contentPrint, sameProblem, strategyPrint } from "./fingerprint.js";
import { STRATEGY, withoutHandIn } from "./student.js";
import { isRecord, text, workFromData, workToData } from "./work-format.js";
import { SPARE_MARKS, TABLE_FORMULA, makeWork } from "./work.js";

/** @import { Input, Lesson, Options, Words, Work } from "./types.js" */
/**
 * @typedef {{id: string, input: Input, options?: Options, words?: Partial<Words>, view?: string}} Example
 */

export const MOST_STEPS = 200;

/**
 * The example whose story the work still tells: costs may have changed, but not the question.
 * @template {Example} T
 * @param {Pick<Work, "input" | "example">} work
 * @param {T[]} examples
 */
export function originOf({ input, example }, examples) {
  const origin = examples.find(({ id }) => id === example);
  if (!origin) return undefined;
  const question = origin.input.formula === "" ? "cases" : "formula";
  const bare = (/** @type {Input} */ given) => given[question].replaceAll(/\s/g, "");
  const stillAsked = bare(input) === bare(origin.input) && !input.formula === !origin.input.formula;
  return stillAsked ? origin : undefined;
}

/**
 * @param {Work} work
 * @param {Example[]} examples Those that need not be written out, as the link's reader has them.
 * @param {Work} [previous] The step before.
 */
export function linkData(work, examples, previous) {
  const settings = {
    ...work.settings,
    [HAND_INS]: undefined,
    [TABLE_FORMULA]: undefined,
    [SPARE_MARKS]: undefined,
  };
  const shared = { ...work, aside: [], sample: "", settings };
  const example = examples.find(({ id }) => id === work.example);
  const base = [previous, example && makeWork(example)].find(
    (other) => other && sameProblem(other.input, work.input),
  );
  if (!base) return workToData(shared);
  const sameWords = JSON.stringify(base.words) === JSON.stringify(work.words);
  const data = workToData({ ...shared, input: makeWork({}).input });
  return {
    ...data,
    sameAs: base === previous ? "previous" : "example",
    words: sameWords ? undefined : (data.words ?? {}),
  };
}

/** @type {(lesson: Lesson, examples: Example[]) => Record<string, unknown>} */
export const lessonData = ({ title, steps }, examples) => ({
  title,
  steps: steps.map(({ caption, work }, at) => ({
    caption,
    ...linkData(withoutHandIn(work), examples, steps[at - 1]?.work),
  })),
});

/** The input options that version 2 knows. Any other needs version 3. */
const OPTIONS_OF_VERSION_2 = [
  ...["variableColumn", "costColumn", "probabilityColumn", "stateColumn", "sheet"],
  ...["outcome", "weight", "project", "missionTime", "top", "observed", "confirm"],
];

/** Version 2 takes these two columns of a cost table for remarks. */
const hasImperfectTests = (/** @type {string} */ costs) =>
  /sensitivity/i.test(costs) && /specificity/i.test(costs);

/** Version 2 sets a test's chances one after the other, each at the expense of the rest. */
function setsChancesTogether(/** @type {unknown} */ values) {
  /** @type {Map<string, number[]>} */
  const byTest = new Map();
  for (const [key, value] of Object.entries(isRecord(values) ? values : {})) {
    const [test, answer] = key.split("\t");
    if (answer !== undefined) byTest.set(test, [...(byTest.get(test) ?? []), Number(value)]);
  }
  const areComplements = (/** @type {number[]} */ [a, b, ...more]) =>
    more.length === 0 && Math.abs(a + b - 1) < 1e-9;
  return [...byTest.values()].some((chances) => chances.length > 1 && !areComplements(chances));
}

/** Whether a view keeps what version 2 would drop or misread. */
function hasLaterSettings(/** @type {Record<string, unknown>} */ settings) {
  const pairs = (/** @type {string} */ key) => [settings[key]].flat().filter(Array.isArray);
  const losesTest = pairs("walk.answers").some(([, answer]) => answer === null);
  const guesses = pairs(STRATEGY).some(([place]) => String(place).endsWith("!"));
  return losesTest || guesses || setsChancesTogether(settings["what-if.values"]);
}

/**
 * The oldest version that reads all of it. A page ignores the fields that it does not know, and
 * would then answer another question in silence.
 * @param {Record<string, unknown>} data
 * @param {Example[]} [examples] What a named example needs, the link needs too.
 */
export function versionFor(data, examples = []) {
  const written = [data, ...(Array.isArray(data.steps) ? data.steps : [])];
  const named = examples.filter(({ id }) =>
    written.some(({ sameAs, example }) => sameAs === "example" && example === id),
  );
  const pieces = [...written, ...named.map((example) => workToData(makeWork(example)))];
  if (pieces.some(({ settings = {} }) => hasLaterSettings(settings))) return 3;
  if (pieces.some(({ costs = "" }) => hasImperfectTests(costs))) return 3;
  const fields = pieces.flatMap(Object.keys);
  const options = fields.filter((field) => Object.hasOwn(inputOptions, field));
  if (options.some((option) => !OPTIONS_OF_VERSION_2.includes(option))) return 3;
  const later = ["cases", "sameAs", "steps", ...OPTIONS_OF_VERSION_2];
  return later.some((field) => fields.includes(field)) ? 2 : 1;
}

/**
 * @param {unknown} data
 * @param {Example[]} examples
 * @param {Work} [previous]
 */
export function workFromLinkData(data, examples, previous) {
  if (!isRecord(data) || !data.sameAs) return workFromData(data);
  const base =
    data.sameAs === "previous" ? previous : examples.find(({ id }) => id === data.example);
  if (!base) throw new Error("It needs a problem that is not here.");
  return workFromData({ ...base.input, words: base.words, ...data });
}

/**
 * @param {Record<string, unknown>} data
 * @param {Example[]} examples
 * @returns {Lesson}
 */
export function lessonFromData({ title, steps: given }, examples) {
  if (!Array.isArray(given) || given.length === 0) throw new Error("Its lesson has no steps.");
  if (given.length > MOST_STEPS) throw new Error(`A lesson may have ${MOST_STEPS} steps.`);
  /** @type {Lesson["steps"]} */
  const steps = [];
  for (const step of given) {
    const work = workFromLinkData(step, examples, steps.at(-1)?.work);
    steps.push({ caption: text(step.caption), work });
  }
  return { title: text(title), steps };
}

/**
 * @param {Work} work
 * @param {string} fragment
 * @returns {Work}
 */
export const fromLink = (work, fragment) => ({
  ...work,
  link: { fragment, content: contentPrint(work), strategy: strategyPrint(work) },
});

/** Whether the work's link still opens it, but for what was done in its views. */
export const isAsLinked = (/** @type {Work} */ work) => work.link?.content === contentPrint(work);
