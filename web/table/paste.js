/** @import { InspectedVariable } from "../../wasm/lib/input/types.js" */
/** @import { Column, RowChange } from "./edit.js" */

/** Whether the clipboard holds more than one cell. @param {string} text */
export const holdsCells = (text) => /[\t\r\n]/.test(text.trim());

/**
 * A block of numbers fills the cells from where it is pasted, as in a spreadsheet. Anything with
 * names or headings is a whole table, and gives null.
 * @param {string} text
 * @param {InspectedVariable[]} variables
 * @param {number} start The row that it is pasted in.
 * @param {Column} column
 * @returns {RowChange[] | null}
 */
export function changesFromPaste(text, variables, start, column) {
  const block = text
    .replace(/[\r\n]+$/, "")
    .split(/\r\n?|\n/)
    .map((line) => line.split("\t").map((cell) => cell.trim()));
  /** @type {Column[]} */
  const columns = column === "cost" ? ["cost", "probability"] : [column];
  const isNumber = (/** @type {string} */ cell) =>
    /^([^\p{L},;:]*|[^\p{L},.;:]*,\d+\D*|[\d.]+e[-+]?\d+)$/iu.test(cell);
  const fits = (/** @type {string[]} */ cells) =>
    cells.length <= columns.length && cells.every(isNumber);
  if (start + block.length > variables.length || !block.every(fits)) return null;

  // "1 5", "2 3" is a table of numbered variables, whichever cell it is pasted in.
  const isNumbered = block.every(
    (cells, index) => /^\d+[\s,]+\S/.test(cells.join(" ")) && parseInt(cells[0]) === index + 1,
  );
  if (isNumbered) return null;
  return block.map((cells, index) => ({
    name: variables[start + index].name,
    ...Object.fromEntries(cells.map((cell, place) => [columns[place], cell])),
  }));
}
