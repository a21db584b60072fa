// Under a network, the chance that a shared test comes out true depends on the way to it. A tree
// draws each way apart, so the diagram's flow, an average over them, will not do.
import { useMemo } from "preact/hooks";
import { checkStrategy, formatPercent } from "../../wasm/lib/index.js";
import { useTask } from "../ui/use-task.js";
import { GraphWalks } from "./graph-walks.js";

/** @import { Graph, GraphArc, Plan } from "../../wasm/lib/index.js" */
/** @import { Input } from "../state/types.js" */

/**
 * The tree with each path's own chances, and with none while they are being worked out. Without an
 * input, the graph as it is.
 * @param {Graph} graph
 * @param {Input | undefined} input
 */
export function usePathChances(graph, input) {
  const { value, stale, running } = useTask(
    async ({ signal, client }) => input && withPathChances(graph, input, { signal, client }),
    [graph, input],
    { manual: !input },
  );
  const unlabelled = useMemo(
    () => ({ ...graph, arcs: graph.arcs.map((arc) => ({ ...arc, label: undefined })) }),
    [graph],
  );
  if (!input) return { graph, waiting: false };
  return { graph: value && !stale ? value : unlabelled, waiting: running };
}

/**
 * @param {Graph} tree
 * @param {Input} input
 * @param {import("../../wasm/lib/types.js").CallOptions} options
 * @returns {Promise<Graph>}
 */
async function withPathChances(tree, input, options) {
  const walks = new GraphWalks(tree);
  /** @type {(id?: string) => Plan} */
  const planFrom = (id = "") => {
    const node = walks.nodes.get(id);
    if (node?.kind !== "test") return null;
    const [whenFalse, whenTrue] = [false, true].map((value) =>
      planFrom(walks.arcFrom(id, value)?.to),
    );
    return { variable: node.label, whenFalse, whenTrue };
  };
  const { branches } = await checkStrategy(input, planFrom(walks.root), options);

  const branchAt = new Map([[walks.root, branches[0]]]);
  // An arc comes after the arc into its test.
  const arcs = tree.arcs.map((/** @type {GraphArc} */ arc) => {
    const branch = branchAt.get(arc.from);
    if (!branch || !("variable" in branch.node)) throw new Error("The tree has changed shape.");
    branchAt.set(arc.to, branches[arc.value ? branch.node.whenTrue : branch.node.whenFalse]);
    const chance = arc.value ? branch.chanceTrue : 1 - branch.chanceTrue;
    return { ...arc, weight: branch.reach * chance, label: formatPercent(chance) };
  });
  return { ...tree, arcs };
}
