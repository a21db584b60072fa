import { setCells } from "./edit.js";
import { spareRowsOf, withRowsRestored } from "./spare-rows.js";
import { withTable } from "./table-state.js";

/** @import { RowChange } from "./edit.js" */
/** @import { Inspect } from "./follow-edit.js" */
/** @import { TableState } from "./table-state.js" */

/**
 * The changes that say what a test needs first. The core reads the cell, and a name that nothing
 * has gets a row: its spare one, or a new one at cost 1.
 * @param {TableState} state
 * @param {string} name
 * @param {string} needs The cell as it was typed.
 * @param {Inspect} inspect
 * @returns {Promise<RowChange[]>}
 */
export async function changesForNeeds(state, name, needs, inspect) {
  const { table, inspection } = state;
  if (!table) throw new Error("Mend the cost table first.");
  // With the spare rows in place, the core also says which of those a name stands for.
  const spare = new Set(spareRowsOf(table).map((row) => row.name));
  const whole = withRowsRestored(table, spare);
  /** @type {RowChange[]} */
  const changes = [{ name, needs }];
  for (;;) {
    const { input } = withTable(state, setCells(changes)(whole, inspection)).state;
    const rows = (await inspect(input)).table?.rows ?? [];
    const own = rows.filter((row) => row.name === name);
    const needed = own.flatMap((row) => row.needed);
    const known = new Set([...rows, ...inspection.variables, ...changes].map((one) => one.name));
    const unknown = needed.find((need) => !known.has(need));
    if (unknown !== undefined) changes.push({ name: unknown, cost: 1 });
    // The core would take the whole column for remarks.
    else if (needs && !own.some((row) => row.needs)) {
      throw new Error(`“${needs}” is no list of needs. Name all that ${name} needs, joined by &.`);
    } else
      return [...changes, ...needed.flatMap((need) => (spare.has(need) ? { name: need } : []))];
  }
}
