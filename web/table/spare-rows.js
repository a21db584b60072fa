// The rows of names that are not in use wait as comments in the table's text, where links and
// storage keep them and the command line skips them.

import { accuracyOf } from "./accuracy.js";

/** @import { InspectedRow, InspectedTable } from "#library" */

export const SPARE_MARK = "# unused: ";

/** @type {(name: string) => InspectedRow} */
export const blankRow = (name) => ({
  ...{ line: 0, name, cost: "", answer: "", probability: "", state: "", needs: "" },
  ...{ needed: [], others: [] },
});

/** @param {InspectedRow} row */
function asNote({ name, cost, probability, state, others, answer, needs, needed }) {
  const more = answer || needs ? [{ answer, needs, needed }] : [];
  const cells = JSON.stringify([name, cost, probability, state, ...others, ...more]);
  // A spreadsheet splits a comment into cells too, and runs one that starts like a formula.
  const escape = (/** @type {string} */ sign) => `\\u00${sign.charCodeAt(0).toString(16)}`;
  return SPARE_MARK + cells.replace(/(?<=[,;]"?)[=+@-]/g, escape);
}

/**
 * @param {string} note
 * @returns {InspectedRow | undefined}
 */
function spareRowIn(note) {
  if (!note.startsWith(SPARE_MARK)) return undefined;
  try {
    const cells = JSON.parse(note.slice(SPARE_MARK.length));
    const last = typeof cells.at(-1) === "object" ? cells.pop() : {};
    const { answer = "", needs = "", needed = [] } = last;
    const [name, cost = "", probability = "", state = "", ...others] = cells.map(String);
    const more = { answer: String(answer), needs: String(needs), needed: needed.map(String) };
    return name ? { line: 0, name, cost, probability, state, others, ...more } : undefined;
  } catch {
    return undefined;
  }
}

/** In the order in which they left. @param {InspectedTable} table */
export const spareRowsOf = (table) => table.notes.flatMap((note) => spareRowIn(note) ?? []);

/**
 * @param {InspectedTable} table
 * @param {InspectedRow[]} spare
 */
export const withSpareRows = (table, spare) => ({
  ...table,
  notes: [...table.notes.filter((note) => !spareRowIn(note)), ...spare.map(asNote)],
});

/**
 * Makes the rows of these names spare. Gives the same table if it has none.
 * @param {InspectedTable} table
 * @param {Set<string>} names
 * @returns {InspectedTable}
 */
export function withRowsSpared(table, names) {
  const leaving = table.rows.filter(({ name }) => names.has(name));
  if (leaving.length === 0) return table;
  const left = new Set(leaving.map(({ name }) => name));
  const rows = table.rows.filter(({ name }) => !left.has(name));
  const earlier = spareRowsOf(table).filter(({ name }) => !left.has(name));
  return withSpareRows({ ...table, rows }, [...earlier, ...leaving]);
}

/**
 * Brings back the spare rows of those names that have no row. Gives the same table if there are none.
 * @param {InspectedTable} table
 * @param {Set<string>} names
 * @returns {InspectedTable}
 */
export function withRowsRestored(table, names) {
  const written = new Set(table.rows.map(({ name }) => name));
  const returns = (/** @type {InspectedRow} */ { name }) => names.has(name) && !written.has(name);
  const spare = spareRowsOf(table);
  if (!spare.some(returns)) return table;
  const rows = [...table.rows, ...spare.filter(returns)];
  return withSpareRows(
    { ...table, rows },
    spare.filter((row) => !returns(row)),
  );
}

/**
 * The test whose rows left last. A set-up step or an imperfect test that left with it does not count.
 * @param {InspectedTable} table
 */
export function lastSpareTest(table) {
  const spare = spareRowsOf(table);
  const needed = new Set(spare.flatMap((row) => row.needed));
  const detects = (/** @type {InspectedRow} */ row) => accuracyOf(table, row)?.detects;
  return spare.filter((row) => !needed.has(row.name) && !detects(row)).at(-1)?.name;
}
