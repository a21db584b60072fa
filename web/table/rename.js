// A test gets another name in the formula and in the table at once.
import { typedName } from "#library";
import { giveRows } from "./edit.js";
import { spareRowsOf } from "./spare-rows.js";
import { withTable } from "./table-state.js";

/** @import { InspectedVariable, Inspection } from "#library" */
/** @import { Inspect } from "./follow-edit.js" */
/** @import { TableState } from "./table-state.js" */

/**
 * @param {string} formula
 * @param {boolean} isDimacs
 * @param {InspectedVariable} variable
 * @param {string} to
 */
function withMentionsReplaced(formula, isDimacs, { mentions, number }, to) {
  if (mentions.length === 0 && isDimacs && number !== null) return `c ${number} ${to}\n${formula}`;
  const lines = formula.split(/\r{0,2}\n|\r/);
  /** @type {string[][]} */
  const changed = [];
  for (let at = mentions.length - 3; at >= 0; at -= 3) {
    const [line, column, length] = mentions.subarray(at, at + 3);
    changed[line - 1] ??= [...lines[line - 1]];
    changed[line - 1].splice(column - 1, length, isDimacs ? to : typedName(to));
  }
  return lines.map((text, line) => changed[line]?.join("") ?? text).join("\n");
}

/**
 * The formula in which a test has another name. Throws if that would change more than the name.
 * @param {TableState} state
 * @param {string} from
 * @param {string} to
 * @param {Inspect} inspect
 */
export async function renamedFormula(state, from, to, inspect) {
  const { input, inspection, table } = state;
  const variable = inspection.variables.find(({ name }) => name === from);
  if (!table || !variable) throw new Error("Mend the cost table first.");
  if ([...inspection.variables, ...table.rows].some(({ name }) => name === to)) {
    throw new Error(`There is a “${to}” already.`);
  }
  if (spareRowsOf(table).some(({ name }) => name === to)) {
    throw new Error(`Values are kept for an earlier “${to}”. Forget them first, below the table.`);
  }
  const formula = withMentionsReplaced(input.formula, inspection.format === "dimacs", variable, to);
  const renamed = withTable(state, giveRows(from, to)(table, inspection)).state.input;
  const without = inspection.options?.without?.map((name) => (name === from ? to : name));
  const shape = (/** @type {Inspection} */ { variables, errors }, /** @type {string} */ own) =>
    JSON.stringify([errors.length, variables.map(({ name }) => name === own || name).sort()]);
  if (shape(await inspect({ ...renamed, formula, without }), to) !== shape(inspection, from)) {
    throw new Error(
      `“${to}” cannot be put in here. Choose another name, or rename it in the formula.`,
    );
  }
  return formula;
}
