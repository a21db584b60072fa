import { useRef } from "preact/hooks";
import { useTask } from "../../ui/index.js";
import { solveRest } from "../common/solve-rest.js";
import { isSkip, stepsOf } from "./answers.js";

/** @import { ViewProps } from "../../state/types.js" */
/** @import { Given } from "./answers.js" */

/**
 * Goes on from the answers where a strategy does not: past the end of an outline, or without a test.
 * An outline depends on how long the search ran, so after a reload it may ask other questions than
 * those that were answered.
 * @param {ViewProps} solved
 * @param {Given[] | undefined} answers Those since the strategy's start. None while it still leads.
 */
export function useRest(solved, answers) {
  // Later answers walk through the new strategy, and must not have it solved again.
  const anchor = useRef(/** @type {Given[] | undefined} */ (undefined));
  const holds = anchor.current?.every(
    ([name, value], at) => name === answers?.[at]?.[0] && value === answers[at][1],
  );
  if (!answers || !holds)
    anchor.current = answers?.slice(0, answers.findIndex(isSkip) + 1 || undefined);
  const known = anchor.current;

  const task = useTask(
    async ({ signal, client }) => {
      if (!known) return undefined;
      const steps = stepsOf(known, solved.result);
      const found = await solveRest(
        solved,
        known.flatMap(([name, value]) => (value === null ? [] : [[name, value]])),
        { signal, client },
        { without: known.filter(isSkip).map(([name]) => name), spent: steps.at(-1)?.spent ?? 0 },
      );
      return { input: found.input, result: found.result, steps };
    },
    [solved.input, known],
    { manual: !known },
  );
  return { ...task, value: known && !task.stale ? task.value : undefined };
}
