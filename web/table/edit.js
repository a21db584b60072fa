// Changes to the cost table. Each writes the whole text again as plain CSV, with its other columns
// and with its titles as comments, so that the text stays the only record of what was entered.
import { csvLine, inertCell, unambiguousNumber } from "../../wasm/lib/index.js";

/** @import { InspectedRow, InspectedTable, Inspection } from "../../wasm/lib/input/types.js" */

/** @typedef {"cost" | "probability" | "state"} Column */
/** @typedef {{ name: string } & Partial<Record<Column, string | number>>} RowChange */

/**
 * Reading is done in a worker, so the next edit may come before this one has been read.
 * @type {{ text: string, table: InspectedTable, basis: Inspection } | undefined}
 */
let lastWritten;

/**
 * The table that `costs` holds.
 * @param {string} costs
 * @param {Inspection} inspection
 */
export const tableOf = (costs, inspection) =>
  lastWritten?.text === costs && lastWritten.basis === inspection
    ? lastWritten.table
    : inspection.table;

/** @param {string} note */
const asComment = (note) =>
  /^(# |\/\/)/.test(note) ? note : `# ${note.replace(/^[#,;\s]+|[,;\s]+$/g, "")}`;

/**
 * @param {InspectedTable} table
 * @param {Inspection} basis
 */
export function writeTable(table, basis) {
  const { rows, otherColumns, notes } = table;
  const hasStates = rows.some(({ state }) => state !== "");
  const lineOf = (/** @type {Omit<InspectedRow, "line">} */ row) =>
    csvLine([
      inertCell(row.name),
      row.cost,
      row.probability,
      ...(hasStates ? [inertCell(row.state)] : []),
      ...row.others,
    ]);
  const header = { name: "variable", cost: "cost", probability: "probability", state: "state" };
  const lines = [{ ...header, others: otherColumns }, ...rows].map(lineOf);
  const isEmpty = rows.length + notes.length === 0;
  const text = isEmpty ? "" : `${[...notes.map(asComment), ...lines].join("\n")}\n`;
  lastWritten = { text, table, basis };
  return text;
}

/**
 * Sets cells, adding rows where needed. A table that does not read is left as it is.
 * @param {string} costs
 * @param {Inspection} inspection
 * @param {RowChange[]} changes
 */
export function withRows(costs, inspection, changes) {
  const table = tableOf(costs, inspection);
  if (!table) return costs;
  const rows = [...table.rows];
  const indices = new Map(
    rows.map(({ name }, index) => /** @type {const} */ ([name, index])).reverse(),
  );
  for (const { name, ...cells } of changes) {
    const index = indices.get(name) ?? rows.length;
    indices.set(name, index);
    const row = {
      ...(rows[index] ?? { line: 0, name, cost: "", probability: "", state: "", others: [] }),
    };
    for (const column of /** @type {const} */ (["cost", "probability", "state"])) {
      const cell = cells[column];
      if (cell === undefined) continue;
      row[column] = column === "state" ? String(cell) : unambiguousNumber(String(cell).trim());
    }
    rows[index] = row;
  }
  return writeTable({ ...table, rows }, inspection);
}

/**
 * @param {string} costs
 * @param {Inspection} inspection
 * @param {RowChange} change
 */
export const withRow = (costs, inspection, change) => withRows(costs, inspection, [change]);

/**
 * @param {string} costs
 * @param {Inspection} inspection
 * @param {(row: InspectedRow) => boolean} isUnwanted
 */
export function withoutRows(costs, inspection, isUnwanted) {
  const table = tableOf(costs, inspection);
  if (!table) return costs;
  return writeTable({ ...table, rows: table.rows.filter((row) => !isUnwanted(row)) }, inspection);
}
