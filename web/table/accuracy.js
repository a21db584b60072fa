// An imperfect test's cells, which stand among a row's other columns.

/** @import { InspectedRow, InspectedTable, InspectedVariable, Inspection } from "#library" */

/** @typedef {Record<(typeof ACCURACY)[number], string>} Accuracy */

const ACCURACY = /** @type {const} */ (["detects", "sensitivity", "specificity"]);

/** @type {(heading: string) => string} */
const wordOf = (heading) => heading.toLowerCase().replace(/^[^a-z]+|[^a-z]+$/g, "");

export const isAccuracyHeading = (/** @type {string} */ heading) =>
  ACCURACY.some((key) => key === wordOf(heading));

export const detectsColumn = (/** @type {InspectedTable} */ { otherColumns }) =>
  otherColumns.map(wordOf).indexOf("detects");

export const isHiddenCost = (/** @type {string | number} */ cost) =>
  /^\s*hidden\s*$/i.test(String(cost));

/**
 * Undefined if the row has none of the three.
 * @param {InspectedTable} table
 * @param {InspectedRow | undefined} row
 */
export function accuracyOf({ otherColumns }, row) {
  const headings = otherColumns.map(wordOf);
  const cells = ACCURACY.map((key) => [key, row?.others[headings.indexOf(key)] ?? ""]);
  const saysAny = cells.some(([, cell]) => !/^(|[-–—]|n\/?a)$/i.test(cell));
  return saysAny ? /** @type {Accuracy} */ (Object.fromEntries(cells)) : undefined;
}

/**
 * Changes the cells of some rows, and adds the columns that are missing.
 * @param {InspectedTable} table
 * @param {(row: InspectedRow) => Partial<Accuracy> | undefined} changeOf
 * @returns {InspectedTable}
 */
export function withAccuracy(table, changeOf) {
  const changes = table.rows.map(changeOf);
  if (!changes.some(Boolean)) return table;
  const present = table.otherColumns.map(wordOf);
  const otherColumns = [...table.otherColumns, ...ACCURACY.filter((key) => !present.includes(key))];
  const headings = otherColumns.map(wordOf);
  const rows = table.rows.map((row, at) => {
    const others = headings.map((_, column) => row.others[column] ?? "");
    for (const [key, cell] of Object.entries(changes[at] ?? {}))
      others[headings.indexOf(key)] = cell;
    return { ...row, others };
  });
  return { ...table, otherColumns, rows };
}

/** The cell that names it. @param {NonNullable<InspectedVariable["detects"]>} detects */
export const detectsCell = ({ variable, value }) =>
  value === true ? variable : `${variable}=${value}`;

/**
 * Whether a cell such as "flu" or "illness=flu" is about a variable.
 * @type {(cell: string, name: string) => boolean}
 */
export const detectsVariable = (cell, name) =>
  cell.slice(0, name.length).toLowerCase() === name.toLowerCase() &&
  /^\s*(=|$)/.test(cell.slice(name.length));

/**
 * An empty `detects` means the one hidden variable, so it is written out before that changes.
 * @param {InspectedTable} table
 * @param {Inspection} inspection
 */
export function withDetectsWritten(table, { variables }) {
  const detected = new Map(variables.map(({ name, detects }) => [name, detects]));
  return withAccuracy(table, (row) => {
    const detects = detected.get(row.name);
    return detects && accuracyOf(table, row)?.detects === ""
      ? { detects: detectsCell(detects) }
      : undefined;
  });
}

/**
 * The spare rows that belong with the names in use: imperfect tests of those, and what they detect.
 * @param {InspectedTable} table
 * @param {InspectedRow[]} spare
 * @param {string[]} inUse
 */
export function linkedNames(table, spare, inUse) {
  if (!table.otherColumns.some(isAccuracyHeading)) return [];
  const cellOf = (/** @type {InspectedRow} */ row) => accuracyOf(table, row)?.detects ?? "";
  const cells = table.rows.filter(({ name }) => inUse.includes(name)).map(cellOf);
  const isLinked = (/** @type {InspectedRow} */ row) =>
    inUse.some((name) => detectsVariable(cellOf(row), name)) ||
    cells.some((cell) => detectsVariable(cell, row.name));
  return spare.filter(isLinked).map(({ name }) => name);
}
