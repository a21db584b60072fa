// Edits of the cost table, applied to the work.
import { batch } from "@preact/signals";
import { inspect } from "#library";
import { observedAnswers } from "../input/observed.js";
import { enqueue, openText } from "../input/opening.js";
import { withAside } from "../input/parts.js";
import { leftOut } from "../input/without.js";
import { borrowClient } from "../state/clients.js";
import { notify } from "../state/notices.js";
import {
  SPARE_MARKS,
  TABLE_FORMULA,
  amendWork,
  aside,
  editInput,
  editWords,
  editWork,
  input,
  offerStepBack,
  viewSetting,
  words,
  workId,
} from "../state/work.js";
import { giveRows, setCells } from "./edit.js";
import { followEdit, followMarks } from "./follow-edit.js";
import { changesForNeeds } from "./needs.js";
import { readPaste } from "./paste.js";
import { renamedFormula } from "./rename.js";
import { holdsTableOf, tableState, withTable } from "./table-state.js";

/** @import { Inspection } from "#library" */
/** @import { Input } from "../state/types.js" */
/** @import { Edit } from "./edit.js" */
/** @import { Inspect, Mark } from "./follow-edit.js" */
/** @import { Line, NumberColumn } from "./paste.js" */
/** @import { TableState, TextChange } from "./table-state.js" */

export const tableFormula = viewSetting(TABLE_FORMULA, "");
const spareMarks = viewSetting(
  SPARE_MARKS,
  /** @type {Mark[]} */ ([]),
  (stored) => Array.isArray(stored) && stored.every((mark) => typeof mark?.name === "string"),
);

/** Edits that came before the text was read, as just after an undo. @type {Edit[]} */
const waiting = [];
tableState.subscribe(() => waiting.splice(0).forEach((edit) => editTable(edit)));
workId.subscribe(() => (tableState.value = null));

/** @param {TextChange} change */
const changeOfWork = ({ input, replaced }) => ({
  input,
  aside: replaced.length > 0 ? withAside(aside.peek(), replaced) : undefined,
});

/**
 * @param {Input} given
 * @param {Inspection} [read] The last reading without a fault in the formula.
 * @returns {Mark[]}
 */
const marksOf = (given, read) => [
  ...leftOut(given).map((name) => /** @type {Mark} */ ({ option: "without", name })),
  ...Object.entries(observedAnswers(given, read)).map(
    ([name, answer]) => /** @type {Mark} */ ({ option: "observed", name, answer }),
  ),
];

/** @param {Mark[]} marks */
function optionsOf(marks) {
  const without = marks.flatMap(({ option, name }) => (option === "without" ? name : []));
  const known = marks.flatMap(({ name, answer }) => (answer === undefined ? [] : [[name, answer]]));
  return {
    without: without.length > 0 ? without : undefined,
    observed: known.length > 0 ? Object.fromEntries(known) : undefined,
  };
}

/**
 * Reads the input, and lets the table's rows follow their names within the same undo step.
 * @type {import("../state/solving.js").Reader}
 */
export async function readWithTable(given, inspect) {
  let before = tableState.peek();
  if (!before && tableFormula.value) {
    ({ state: before } = await followEdit(
      null,
      { ...given, formula: tableFormula.value },
      inspect,
    ));
  }
  const { inspection, state, change } = await followEdit(before, given, inspect);
  if (input.peek() !== given) return inspection;
  const was = before?.inspection;
  const followed =
    inspection.format &&
    followMarks(
      { marks: marksOf(given, was?.observed ? was : inspection), spare: spareMarks.value },
      was,
      inspection,
    );
  batch(() => {
    tableState.value = state;
    if (inspection.format && tableFormula.value) tableFormula.value = "";
    if (change) amendWork(changeOfWork(change));
    if (followed) {
      spareMarks.value = followed.spare;
      amendWork({ input: optionsOf(followed.marks) });
    }
  });
  return inspection;
}

/**
 * @param {Edit} edit
 * @param {string} [group] As for `editWork`.
 */
export function editTable(edit, group = "") {
  const before = tableState.peek();
  if (!before?.table) return;
  if (!holdsTableOf(before, input.peek())) return void waiting.push(edit);
  const table = edit(before.table, before.inspection);
  if (table === before.table) return;
  const { state, change } = withTable(before, table);
  batch(() => {
    tableState.value = { ...state, newNames: [] };
    editWork(changeOfWork(change), group);
  });
}

/**
 * An edit that deletes something, with an offer to undo it.
 * @param {string} text What was deleted, as a sentence.
 * @param {Edit} edit
 */
export function deleteFromTable(text, edit) {
  const before = input.peek();
  editTable(edit);
  if (input.peek() !== before) offerStepBack(text);
}

/**
 * Runs an edit that has to ask the core first. What it throws is shown.
 * @param {(state: TableState, inspect: Inspect) => Promise<void>} task
 */
const askCore = (task) =>
  enqueue(async (client) => {
    const state = tableState.peek();
    if (state) await task(state, (candidate) => inspect(candidate, { client }));
  });

/** @type {(name: string, needs: string) => void} */
export const setNeeds = (name, needs) =>
  askCore(async (state, inspect) => {
    const changes = await changesForNeeds(state, name, needs, inspect);
    editTable(setCells(changes));
    const added = changes.filter(({ cost }) => cost).map((step) => `“${step.name}”`);
    if (added.length > 0) notify({ text: `New in the table, at cost 1: ${added.join(", ")}.` });
  });

/** @type {(text: string, lines: Line[], column: NumberColumn) => void} */
export const pasteCells = (text, lines, column) =>
  askCore(async (state, inspect) => {
    const pasted = await readPaste(text, { input: state.input, lines, column }, inspect);
    if (!pasted) return openText(text, "costs");
    editTable(setCells(pasted.changes));
    if (pasted.remarks.length > 0) notify({ text: pasted.remarks.slice(0, 3).join(" ") });
  });

/**
 * Gives all that belongs to a name to another, as one step: its rows, its description, its known
 * answer, and that it cannot be run.
 * @param {string} from
 * @param {string} to
 * @param {string} [formula] One that comes with it.
 */
export function giveValues(from, to, formula = input.peek().formula) {
  /** @type {<T>(record: Record<string, T>) => Record<string, T>} */
  const moved = (record) =>
    Object.fromEntries(Object.entries(record).map(([name, is]) => [name === from ? to : name, is]));
  const { descriptions } = words.peek();
  const marks = marksOf(input.peek(), tableState.peek()?.inspection);
  const given = [...marks, ...spareMarks.value].filter(({ name }) => name === from);
  const group = `${from} to ${to}`;
  batch(() => {
    editTable(giveRows(from, to), group);
    editInput({ formula }, group);
    if (given.length > 0) {
      const others = marks.filter(({ name }) => name !== from && name !== to);
      editInput(optionsOf([...others, ...given.map((mark) => ({ ...mark, name: to }))]), group);
      spareMarks.value = spareMarks.value.filter(({ name }) => name !== from);
    }
    if (from in descriptions) editWords({ descriptions: moved(descriptions) }, group);
  });
}

/**
 * Renames a test everywhere, or throws why it cannot.
 * @param {string} from
 * @param {string} to
 */
export async function renameTest(from, to) {
  const [state, before] = [tableState.peek(), input.peek()];
  if (state?.input.formula !== before.formula) throw new Error("Mend the formula first.");
  const formula = await borrowClient(new AbortController().signal, (client) =>
    renamedFormula(state, from, to, (candidate) => inspect(candidate, { client })),
  );
  if (input.peek().formula !== before.formula) {
    throw new Error("The formula has changed meanwhile. Try again.");
  }
  giveValues(from, to, formula);
}
