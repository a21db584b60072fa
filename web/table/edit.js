// Changes to the rows of the cost table. Each gives a new table.
import {
  detectsColumn,
  detectsVariable,
  isHiddenCost,
  withAccuracy,
  withDetectsWritten,
} from "./accuracy.js";
import {
  blankRow,
  spareRowsOf,
  withRowsRestored,
  withRowsSpared,
  withSpareRows,
} from "./spare-rows.js";

/** @import { InspectedRow, InspectedTable, Inspection } from "#library" */

/** @typedef {(table: InspectedTable, inspection: Inspection) => InspectedTable} Edit */
/** @typedef {"cost" | "probability" | "state" | "needs"} Column */
/**
 * With `answer`, the probability is that answer's.
 * @typedef {{ name: string, answer?: string } & Partial<Record<Column, string | number>>} RowChange
 */

/** @param {InspectedRow[]} rows */
export function rowsByName(rows) {
  /** @type {Map<string, InspectedRow[]>} */
  const byName = new Map();
  for (const row of rows) {
    if (!byName.get(row.name)?.push(row)) byName.set(row.name, [row]);
  }
  return byName;
}

/**
 * A test's rows with these answers. An answer that stays keeps its probability.
 * @param {InspectedRow[]} rows At least one.
 * @param {string[]} answers None leaves them to the rules.
 */
function withAnswerRows(rows, answers) {
  const cellOf = (/** @type {Column} */ key) => rows.find((row) => row[key])?.[key] ?? "";
  const wholeTest = { cost: cellOf("cost"), state: cellOf("state"), needs: cellOf("needs") };
  return (answers.length > 0 ? answers : [""]).map((answer, index) => {
    const old = rows.find((row) => answer && row.answer === answer);
    const row = { ...blankRow(rows[0].name), answer };
    if (old) Object.assign(row, { probability: old.probability, others: old.others });
    if (index === 0 && !old) row.others = rows[0].others;
    return index === 0 ? { ...row, ...wholeTest } : row;
  });
}

/**
 * @param {InspectedRow[]} rows A test's.
 * @param {RowChange} change
 * @param {Inspection} inspection
 */
function changedRows(rows, change, inspection) {
  const { name, answer } = change;
  if (answer !== undefined && !rows.some((row) => row.answer === answer)) {
    const answers = inspection.variables.find((variable) => variable.name === name)?.answers ?? [];
    rows = withAnswerRows(
      rows,
      answers.map((one) => one.name),
    );
  }
  const changed = [...rows];
  for (const column of /** @type {const} */ (["cost", "probability", "state", "needs"])) {
    const cell = change[column];
    if (cell === undefined) continue;
    const isOfAnswer = column === "probability" && answer !== undefined;
    const holder = rows.findIndex((row) => (isOfAnswer ? row.answer === answer : row[column]));
    const at = Math.max(holder, 0);
    // A cost or a need may be repeated on each answer's row, and the copies would now disagree.
    for (const [index, row] of changed.entries()) {
      if (index === at) changed[index] = { ...row, [column]: String(cell).trim() };
      else if (!isOfAnswer && row.answer && row[column]) changed[index] = { ...row, [column]: "" };
    }
  }
  return changed;
}

/**
 * For cases alone, the first row would make its test the only one. So the others get a row too.
 * @type {Edit}
 */
function withEveryTest(table, { format, variables }) {
  if (table.rows.length > 0 || format !== "cases") return table;
  return { ...table, rows: variables.map(({ name }) => blankRow(name)) };
}

/**
 * Replaces the rows of some tests, where the first of each stood. Spare rows of theirs come back.
 * @template {{ name: string }} Change
 * @param {Change[]} changes
 * @param {(rows: InspectedRow[], change: Change, inspection: Inspection) => InspectedRow[]} apply
 * @returns {Edit}
 */
const changeTests = (changes, apply) => (before, inspection) => {
  const names = new Set(changes.map(({ name }) => name));
  const table = withRowsRestored(withEveryTest(before, inspection), names);
  const byName = rowsByName(table.rows);
  for (const change of changes) {
    const rows = byName.get(change.name) ?? [blankRow(change.name)];
    byName.set(change.name, apply(rows, change, inspection));
  }
  return { ...table, rows: [...byName.values()].flat() };
};

/** Sets cells, adding rows where needed. @type {(changes: RowChange[]) => Edit} */
export const setCells = (changes) => (table, inspection) => {
  const hidden = new Set(
    table.rows.filter(({ cost }) => isHiddenCost(cost)).map(({ name }) => name),
  );
  const hidesOthers = changes.some(
    ({ name, cost }) => cost !== undefined && isHiddenCost(cost) !== hidden.has(name),
  );
  const before = hidesOthers ? withDetectsWritten(table, inspection) : table;
  return changeTests(changes, changedRows)(before, inspection);
};

/** @type {(name: string, change: Partial<import("./accuracy.js").Accuracy>) => Edit} */
export const setAccuracy = (name, change) => (before, inspection) => {
  const table = setCells([{ name }])(before, inspection);
  const first = table.rows.find((row) => row.name === name);
  return withAccuracy(table, (row) => (row === first ? change : undefined));
};

/** @type {(name: string, answers: string[]) => Edit} */
export const setAnswers = (name, answers) =>
  changeTests([{ name }], (rows) => withAnswerRows(rows, answers));

/** The test's rows become spare, so that it can come back as it was. @type {(name: string) => Edit} */
export const removeTest = (name) => (table, inspection) =>
  withRowsSpared(withEveryTest(table, inspection), new Set([name]));

/**
 * Gives a name's rows, spare or not, to another name, also where others need or detect it.
 * @type {(from: string, to: string) => Edit}
 */
export const giveRows = (from, to) => (table) => {
  const swap = (/** @type {string} */ name) => (name === from ? to : name);
  const renamed = (/** @type {InspectedRow} */ row) => {
    const needed = row.needed.map(swap);
    const needs = row.needs && row.needed.includes(from) ? needed.join(" & ") : row.needs;
    const others = row.others.map((cell, column) =>
      column === detectsColumn(table) && detectsVariable(cell, from)
        ? to + cell.slice(from.length)
        : cell,
    );
    return { ...row, name: swap(row.name), needs, needed, others };
  };
  const spare = spareRowsOf(table);
  const mentions = (/** @type {InspectedRow} */ row) =>
    [row.name, ...row.needed].includes(from) ||
    detectsVariable(row.others[detectsColumn(table)] ?? "", from);
  if (![...table.rows, ...spare].some(mentions)) return table;
  const moved = withSpareRows({ ...table, rows: table.rows.map(renamed) }, spare.map(renamed));
  return withRowsRestored(moved, new Set([to]));
};
