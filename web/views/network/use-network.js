import { useMemo } from "preact/hooks";
import { readNetwork } from "#library";
import { input, inspection } from "../../state/index.js";
import { useTask } from "../../ui/index.js";

/** @import { InspectedVariable, NetworkNode } from "#library" */
/** @import { Task } from "../../ui/use-task.js" */

/** @typedef {NetworkNode & { test?: InspectedVariable }} BoundNode A node without a test is hidden. */

export const isObservable = (/** @type {BoundNode} */ { test }) => Boolean(test && !test.hidden);

/** The nodes of the page's network, each with the test that observes it. */
export function useNetwork() {
  const { network, names } = input.value;
  /** @type {Task<NetworkNode[]>} */
  const task = useTask(
    ({ signal, client }) => readNetwork({ network, names }, { signal, client }),
    [network],
  );
  const variables = inspection.value?.value.variables;
  /** @type {BoundNode[] | undefined} */
  const nodes = useMemo(() => {
    const tests = new Map(variables?.map((variable) => [variable.node, variable]));
    return task.value?.map((node, index) => ({ ...node, test: tests.get(index) }));
  }, [task.value, variables]);
  return { task, nodes };
}
