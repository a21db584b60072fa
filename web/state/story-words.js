// What the problem is called and what it is about: the author's words, or else its example's.
import { computed } from "@preact/signals";
import { formatRisk, observedWords, withUnit } from "#library/draw";
import { answer } from "./answer.js";
import { examples } from "./catalog.js";
import { sameProblem } from "./fingerprint.js";
import { originOf } from "./link-format.js";
import { exampleId, input, words } from "./work.js";

/** @import { Work } from "./types.js" */

const LONGEST_NAME = 80;

export const currentExample = computed(() =>
  originOf({ input: input.value, example: exampleId.value }, examples),
);

export const title = computed(() => words.value.title || currentExample.value?.title || "");

/** The author's task, or the example's story for as long as its figures hold. */
export const task = computed(() => {
  const example = currentExample.value;
  return (
    words.value.task || (example && sameProblem(example.input, input.value) ? example.story : "")
  );
});

/** What is known and what is allowed. It changes the question, so it is said wherever that is. */
export const premises = computed(() => {
  const { confirm, options = {} } = answer.value?.result ?? {};
  const { mistakeCost, maxMistakes, maxCost, minimize, without } = options;
  const amount = (/** @type {number} */ cost) => withUnit(String(cost), words.value.unit);
  const known = observedWords(answer.value?.result ?? {}).map((pair) => pair.join(" = "));
  return [
    known.length > 0 && `Known from the start: ${known.join(", ")}.`,
    confirm !== undefined && `The verdict is known to be ${confirm}, and its cause is sought.`,
    typeof mistakeCost === "number" && `A mistake costs ${amount(mistakeCost)}.`,
    typeof mistakeCost === "string" &&
      `Prices of mistakes: ${mistakeCost.replaceAll(/,(?! )/g, ", ")}.`,
    maxMistakes !== undefined && `At most ${formatRisk(maxMistakes)} of cases may be mistakes.`,
    maxCost !== undefined && `No path’s tests may cost more than ${amount(maxCost)}.`,
    minimize && "The worst case is to be least.",
    without && `Cannot be run: ${without.join(", ")}.`,
  ]
    .filter(Boolean)
    .join(" ");
});

/** For a list, where every piece of work needs a name. */
export function nameOf(/** @type {Work} */ work) {
  const { formula, cases, names } = work.input;
  const origin = originOf(work, examples);
  const edited = origin && !sameProblem(origin.input, work.input) ? ", edited" : "";
  const telling = /^p cnf .*/m.exec(formula)?.[0] ?? formula.trim().split("\n").at(-1);
  return (
    work.words.title ||
    names.formula ||
    (origin && origin.title + edited) ||
    telling?.slice(0, LONGEST_NAME) ||
    names.cases ||
    (cases ? "A table of cases" : "No formula")
  );
}
