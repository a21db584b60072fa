// Where tests depend on each other, the chances at a shared test depend on the way to it. A tree
// draws each way apart, so the diagram's flow, an average over them, will not do.
import { UsageError, branchesOf, checkStrategy } from "#library";
import { arcLabel, sureness } from "#library/draw";
import { GraphWalks, answersOf } from "./graph-walks.js";

/** @import { Answer, Plan } from "#library" */
/** @import { Graph } from "#library/draw" */
/** @import { Input } from "../state/types.js" */

/**
 * The tree with each path's own chances, or with none if it has too many paths.
 * @param {Graph} tree
 * @param {Input} input
 * @param {{ arcChances?: boolean, isSample: boolean }} wording
 * @param {import("#library").CallOptions} [options]
 * @returns {Promise<Graph>}
 */
export async function withPathChances(tree, input, { arcChances, isSample }, options) {
  const walks = new GraphWalks(tree);
  /** @type {(id: string) => Plan} */
  const planFrom = (id) => {
    const node = walks.nodes.get(id);
    if (node?.kind === "setup") return planFrom(walks.arcsFrom(id)[0].to);
    if (node?.kind !== "test") return null;
    const when = walks.arcsFrom(id).flatMap((arc) => {
      const plan = planFrom(arc.to);
      return answersOf(arc).map((answer) => /** @type {[Answer, Plan]} */ ([answer, plan]));
    });
    return { variable: node.label, when };
  };
  const checking = checkStrategy(input, planFrom(walks.root), options);
  const checked = await checking.catch((error) => {
    if (!(error instanceof UsageError)) throw error;
  });
  if (!checked) {
    return {
      ...tree,
      arcs: tree.arcs.map((arc) => ({ ...arc, label: arcLabel(arc) || undefined })),
    };
  }

  const { branches } = checked;
  /** @type {(index: number) => (typeof branches)[number]} */
  const pastSetups = (index) => {
    const { node } = branches[index];
    return "setup" in node ? pastSetups(node.next) : branches[index];
  };
  // An arc with several answers is several branches of the plan. It comes after the arc into its test.
  const branchesAt = new Map([[walks.root, [pastSetups(0)]]]);
  const arcs = tree.arcs.map((arc) => {
    const here = branchesAt.get(arc.from) ?? [];
    const reach = here.reduce((sum, branch) => sum + branch.reach, 0);
    const wanted = answersOf(arc);
    if (wanted.length === 0) {
      branchesAt.set(arc.to, here);
      return { ...arc, weight: reach };
    }
    const taken = here.flatMap((branch) => {
      const share = reach > 0 ? branch.reach / reach : 1 / here.length;
      return branchesOf(branch.node).flatMap(({ answers, next }, at) =>
        wanted.includes(answers[0]) ? [{ next, chance: share * branch.branchChances[at] }] : [],
      );
    });
    branchesAt.set(
      arc.to,
      taken.map(({ next }) => pastSetups(next)),
    );
    const chance = taken.reduce((sum, way) => sum + way.chance, 0);
    return {
      ...arc,
      weight: reach * chance,
      label: arcChances ? arcLabel(arc, chance) : arc.label,
    };
  });
  const nodes = tree.nodes.map((node) => {
    if (node.chanceWrong === undefined) return node;
    let [reach, wrong] = [0, 0];
    for (const branch of branchesAt.get(node.id) ?? []) {
      const others = branch.guesses?.filter(({ outcome }) => String(outcome) !== node.label) ?? [];
      reach += branch.reach;
      wrong += branch.reach * others.reduce((sum, { chance }) => sum + chance, 0);
    }
    return reach > 0 ? { ...node, ...sureness(wrong / reach, { isSample }) } : node;
  });
  return { ...tree, nodes, arcs };
}
