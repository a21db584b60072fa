import { inspect } from "#library";
import { shortened } from "#library/draw";
import { NOUNS } from "../../input/parts.js";
import { firstDifference } from "../../state/fingerprint.js";
import { TEXTS } from "../../state/work.js";

/** @import { CallOptions, InspectedVariable } from "#library" */
/** @import { Input } from "../../state/types.js" */

const LONGEST_LINE = 60;

/** @param {InspectedVariable} test */
const chancesOf = ({ probability, answers }) =>
  String(probability ?? answers.map((answer) => answer.probability));

/**
 * The first thing in which a hand-in's problem differs from the one on the page.
 * @param {Input} theirs
 * @param {Input} ours
 * @param {CallOptions} call
 */
export async function describeDifference(theirs, ours, call) {
  const key = firstDifference(theirs, ours);
  const kind = TEXTS.find((text) => text === key);
  if (!kind) return `It differs in the option “${key}”.`;
  if (kind === "costs") {
    // An edit writes the whole table again, so its lines would not show the value that changed.
    const [there, here] = await Promise.all([inspect(theirs, call), inspect(ours, call)]);
    const tests = new Map(here.variables.map((test) => [test.name, test]));
    for (const test of there.variables) {
      const own = tests.get(test.name) ?? test;
      if (own.cost !== test.cost) return `There, ${test.name} costs ${test.cost}.`;
      if (chancesOf(own) !== chancesOf(test)) return `There, ${test.name} has other chances.`;
    }
  }
  if (!theirs[kind]) return `It has no ${NOUNS[kind]}.`;
  const [lines, own] = [theirs, ours].map((input) => input[kind].split("\n"));
  const at = lines.findIndex((line, index) => line !== own[index]);
  if (!lines[at]) return `Its ${NOUNS[kind]} lacks line ${at < 0 ? lines.length + 1 : at + 1}.`;
  return `Line ${at + 1} of its ${NOUNS[kind]} is “${shortened(lines[at], LONGEST_LINE)}”.`;
}
