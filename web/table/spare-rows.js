// While a formula is retyped its variables come and go. Their rows wait as comments in the table's
// text, where links and storage keep them and the command line skips them.
import { writeTable } from "./edit.js";

/** @import { InspectedRow, InspectedTable, Inspection } from "../../wasm/lib/input/types.js" */

const MARK = "# unused: ";

/** Only a row that once had a variable is set aside. Any other is a slip, and stays an error. */
const formerVariables = new Set();

const asNote = (/** @type {InspectedRow} */ { name, cost, probability, state, others }) =>
  MARK + JSON.stringify([name, cost, probability, state, ...others]);

/**
 * @param {string} note
 * @returns {InspectedRow | undefined}
 */
function spareRowIn(note) {
  if (!note.startsWith(MARK)) return undefined;
  try {
    const [name, cost = "", probability = "", state = "", ...others] = JSON.parse(
      note.slice(MARK.length),
    ).map(String);
    return name ? { line: 0, name, cost, probability, state, others } : undefined;
  } catch {
    return undefined;
  }
}

/** @param {InspectedTable} table */
export const spareRowsOf = (table) => table.notes.flatMap((note) => spareRowIn(note) ?? []);

/** @param {InspectedTable} table */
export const withoutSpareRows = (table) => ({
  ...table,
  notes: table.notes.filter((note) => !spareRowIn(note)),
});

/**
 * The cost table's text after an edit of the formula or the network.
 * @param {string} costs
 * @param {Inspection} before
 * @param {Inspection} now
 */
export function keepSpareRows(costs, before, now) {
  for (const { name, row } of before.variables) if (row !== null) formerVariables.add(name);
  // A list without names reads only beside the formula that it was made for.
  const table = before.format && before.table ? before.table : now.table;
  if (!table || !now.format) return costs;

  const variables = new Map(now.variables.map((variable) => [variable.name, variable]));
  const matched = new Set(now.variables.map(({ row }) => row));
  const leaves = (/** @type {InspectedRow} */ { name }, /** @type {number} */ index) =>
    !variables.has(name) && formerVariables.has(name) && !matched.has(index);
  const returns = (/** @type {InspectedRow} */ { name }) =>
    variables.has(name) ? variables.get(name)?.row === null : now.nodes.includes(name);

  const spare = spareRowsOf(table);
  const leaving = table.rows.filter(leaves);
  const returning = spare.filter(returns);
  if (now.table && leaving.length + returning.length === 0) return costs;

  const waiting = new Map([...spare, ...leaving].map((row) => [row.name, row]));
  for (const { name } of returning) waiting.delete(name);
  const rows = [...table.rows.filter((row, index) => !leaves(row, index)), ...returning];
  const notes = [...withoutSpareRows(table).notes, ...[...waiting.values()].map(asNote)];
  return writeTable({ ...table, rows, notes }, now);
}
