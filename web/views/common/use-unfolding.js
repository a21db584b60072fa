// An outline grows where the user goes: what is behind an open node is solved when it is asked for.
import { signal } from "@preact/signals";
import { branchesOf, checkStrategy, follow } from "#library";
import { useTask } from "../../ui/index.js";
import { graft } from "./graft.js";
import { solveRest } from "./solve-rest.js";

/** @import { Answer, CallOptions, Plan } from "#library" */
/** @import { Result, ViewProps } from "../../state/types.js" */
/** @import { Leading } from "./strategy.js" */

/**
 * It outlasts a visit to another tab.
 * @type {WeakMap<Result, import("@preact/signals").Signal<Leading>>}
 */
const grown = new WeakMap();

/**
 * By test, the chance of each answer on a path, given those before it.
 * @param {ViewProps["input"]} input
 * @param {{name: string, answer?: Answer}[]} steps
 * @param {CallOptions} call
 */
async function answerChances(input, steps, call) {
  const answers = new Map(steps.map(({ name, answer }) => [name, answer]));
  /** @type {Plan} */
  let plan = null;
  for (const { name, answer } of steps.toReversed()) {
    if (answer !== undefined) plan = { variable: name, when: [[answer, plan]] };
  }
  const { branches } = await checkStrategy(input, plan, call);
  /** @type {Map<string, number>} */
  const chances = new Map();
  for (const { node, branchChances } of branches) {
    if (!("variable" in node)) continue;
    const taken = node.branches.findIndex((way) => way.answers[0] === answers.get(node.variable));
    chances.set(node.variable, branchChances[taken]);
  }
  return chances;
}

/**
 * The result's strategy with all that has been unfolded so far.
 * @param {ViewProps} props
 * @param {Leading} first
 * @param {Answer[][]} paths The first of these that meets an open node has it solved.
 */
export function useUnfolding({ input, result }, first, paths) {
  const shared = grown.get(result) ?? signal(first);
  grown.set(result, shared);
  const strategy = shared.value;
  const { diagram } = strategy;
  const open = result.outline
    ? paths.map((path) => follow(diagram, path)).find(({ index }) => "open" in diagram.nodes[index])
    : undefined;

  const task = useTask(
    async ({ signal, client }) => {
      if (!open) return;
      /** @type {[string, Answer][]} A set-up step is observed as true once it is done. */
      const answers = open.steps.map(({ name, answer = true }) => [name, answer]);
      const rest = await solveRest({ input, result }, answers, { signal, client });
      const path = open.steps.flatMap(({ answer }) => answer ?? []);
      const sharesBranch = open.steps.some(
        ({ index, branch }) => branchesOf(diagram.nodes[index])[branch].answers.length > 1,
      );
      const chances = sharesBranch
        ? await answerChances(input, open.steps, { signal, client })
        : new Map();
      shared.value = graft(strategy, path, rest.strategy, chances);
    },
    [strategy, JSON.stringify(open)],
    { manual: !open },
  );
  return { strategy, task };
}
