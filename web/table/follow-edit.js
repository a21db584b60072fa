// Rows belong to names. When a name goes out of use its rows become spare, and they return with it.
// Nothing here gives a row to another name.
import { linkedNames, withDetectsWritten } from "./accuracy.js";
import { spareRowsOf, withRowsRestored, withRowsSpared } from "./spare-rows.js";
import { holdsTableOf, stateOf, withTable } from "./table-state.js";

/** @import { Inspection } from "#library" */
/** @import { Input } from "../state/types.js" */
/** @import { TableState, TextChange } from "./table-state.js" */

/** @typedef {(input: Input) => Promise<Inspection>} Inspect */

/** @type {(some: string[], others: string[]) => string[]} */
function without(some, others) {
  const excluded = new Set(others);
  return some.filter((name) => !excluded.has(name));
}

/** @param {Inspection} inspection */
const testsOf = ({ variables }) => variables.map(({ name }) => name);

/** The nodes and columns that a row would make tests of. @param {Inspection} inspection */
function observablesOf({ nodes, format, reading }) {
  const { columns = [], roles = {} } = reading.cases ?? {};
  const taken = [roles.weight, format === "cases" && roles.outcome];
  return [...nodes, ...columns.filter((_, index) => !taken.includes(index + 1))];
}

/** The tests, and what their rows need. @param {Inspection} inspection */
function namesInUse(inspection) {
  const tests = new Set(testsOf(inspection));
  const rows = inspection.table?.rows.filter(({ name }) => tests.has(name)) ?? [];
  return [...tests, ...rows.flatMap(({ needed }) => needed)];
}

/**
 * Whether the same text now gives a test's row to another, as a list without names does.
 * @param {Inspection} before
 * @param {Inspection} now
 */
function movesRows(before, now) {
  const cellsOf = (/** @type {Inspection} */ { table }, /** @type {number} */ row) =>
    JSON.stringify(table?.rows[row], ["name", "cost", "probability"]);
  return before.variables.some(
    ({ row }) => row !== null && cellsOf(before, row) !== cellsOf(now, row),
  );
}

/**
 * Reads an input, and keeps its table's rows with their names.
 * @param {TableState | null} before
 * @param {Input} input
 * @param {Inspect} inspect
 * @returns {Promise<{ inspection: Inspection, state: TableState | null, change?: TextChange }>}
 *   With a `change`, the rest is of the changed input.
 */
export async function followEdit(before, input, inspect) {
  let inspection = await inspect(input);
  if (before && !holdsTableOf(before, input)) before = null;
  if (!inspection.format) return { inspection, state: before };

  // In DIMACS a number is a name too, so there the rows are as the new reading has them.
  const isNumbered = inspection.format === "dimacs" && before?.inspection.format === "dimacs";
  const rows = before?.table && ((isNumbered && inspection.table) || before.table);
  if (!before || !rows) return { inspection, state: stateOf(input, inspection) };

  const [was, is] = [before.inspection, inspection];
  const offered = without(observablesOf(is), observablesOf(was));
  const gone = new Set(without(testsOf(was), testsOf(is)));
  const losesRows = rows.rows.some(({ name }) => gone.has(name));
  let table = losesRows ? withRowsSpared(withDetectsWritten(rows, was), gone) : rows;
  let isChanged = table !== rows || (!isNumbered && movesRows(was, is));
  let state = { ...before, input };
  /** @type {TextChange | undefined} */
  let change;
  // What a row that returns needs is known only once it has been read.
  for (;;) {
    const inUse = namesInUse(inspection);
    const linked = linkedNames(table, spareRowsOf(table), inUse);
    const restored = withRowsRestored(table, new Set([...offered, ...inUse, ...linked]));
    if (restored === table && !isChanged) break;
    [table, isChanged] = [restored, false];
    const written = withTable(state, table);
    if (written.state.input.costs === state.input.costs) break;
    state = written.state;
    change = { ...written.change, replaced: change?.replaced ?? written.change.replaced };
    inspection = await inspect(state.input);
  }
  const came = without(testsOf(inspection), testsOf(was));
  const went = without(testsOf(was), testsOf(inspection));
  const newNames = came.length > 1 ? [] : [...without(before.newNames, went), ...came];
  state = { ...stateOf(state.input, inspection, !state.saysMore), newNames };
  return { inspection, state, change };
}

/**
 * What an input option says of a test: that it cannot be run, or its known answer.
 * @typedef {{ option: "without" | "observed", name: string, answer?: boolean | string | number }} Mark
 */

/**
 * A mark belongs to its name too: it waits while the name is out of use. One on a name that never
 * was a test stays, to be refused.
 * @param {{ marks: Mark[], spare: Mark[] }} before
 * @param {Inspection | undefined} was
 * @param {Inspection} is
 * @returns {{ marks: Mark[], spare: Mark[] } | undefined} Nothing if they stay as they are.
 */
export function followMarks({ marks, spare }, was, is) {
  const tests = new Set(testsOf(is));
  const went = new Set(was ? without(testsOf(was), testsOf(is)) : []);
  const leaving = marks.filter(({ name }) => went.has(name));
  const returning = spare.filter(({ name }) => tests.has(name));
  if (leaving.length === 0 && returning.length === 0) return undefined;
  // What has been said of a name since counts for more.
  const isUnmarked = (/** @type {Mark} */ mark) => !marks.some(({ name }) => name === mark.name);
  return {
    marks: [...marks.filter(({ name }) => !went.has(name)), ...returning.filter(isUnmarked)],
    spare: [...spare.filter(({ name }) => !tests.has(name)), ...leaving],
  };
}
