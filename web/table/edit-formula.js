// Editing a fault tree's formula leaves the tree behind, with its probabilities and labels.
import { batch } from "@preact/signals";
import { formatOf, isTreeFormat } from "#library";
import { putInUse } from "../input/parts.js";
import { descriptions } from "../state/descriptions.js";
import { editInput, editWords, editWork, work } from "../state/work.js";
import { editTable, tableFormula } from "./actions.js";
import { setCells } from "./edit.js";
import { holdsTableOf, tableState } from "./table-state.js";

/** @import { Tree } from "../input/fault-tree.js" */

/**
 * Replaces the tree by a formula, and sets it aside.
 * @param {Tree} tree
 * @param {string} formula
 */
function leaveTree(tree, formula) {
  const state = tableState.peek();
  const hasTable = state?.table && holdsTableOf(state, work.peek().input);
  const chances = (state?.inspection.variables ?? [])
    .filter(({ probabilitySource }) => probabilitySource === "weights")
    .map(({ name, probability }) => ({ name, probability: String(probability) }));
  batch(() => {
    editWords({ descriptions: descriptions.peek() }, "formula");
    if (hasTable) editTable(setCells(chances), "formula");
    else editWork(putInUse(work.peek(), [{ kind: "costs", text: tree.costs }]), "formula");
    editWork(putInUse(work.peek(), [{ kind: "formula", text: formula }]), "formula");
  });
}

/**
 * @param {string} formula As it now stands in the editor.
 * @param {Tree | undefined} tree The one whose formula the editor showed.
 */
export function editFormula(formula, tree) {
  const lastRead = tree?.formula ?? tableState.peek()?.input.formula;
  const options = isTreeFormat(formatOf(formula)) ? {} : { top: undefined, missionTime: undefined };
  batch(() => {
    if (tree) leaveTree(tree, formula);
    else editInput({ formula, ...options }, "formula");
    // The page may be closed before this formula has read.
    if (lastRead && work.peek().input.costs) tableFormula.value = lastRead;
  });
}
