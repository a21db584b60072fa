/** @import { Diagnostic, InputKind, NamedAnswer, UncertaintyOptions, Variable } from "../types.js" */

/**
 * @typedef {object} InspectedVariable
 * @property {string} name
 * @property {number | null} number In DIMACS, or by first appearance in a typed formula.
 * @property {boolean} inFormula
 * @property {Uint32Array} mentions Where its name stands in the formula: a line, a column and a
 *   length for each place, counted as in a diagnostic.
 * @property {number} cost
 * @property {"default" | "table"} costSource
 * @property {number | null} probability Of true; null unless the test is yes/no.
 * @property {"default" | "table" | "weights" | "network" | "cases"} probabilitySource
 * @property {number | null} node An index into `nodes`, if it observes one.
 * @property {string[]} states Those of that node; empty without one.
 * @property {string | null} state The state that counts as true.
 * @property {"default" | "table"} stateSource
 * @property {number | null} row An index into `table.rows`.
 * @property {"yesNo" | "choice" | "setup"} kind
 * @property {string[]} needs
 * @property {(NamedAnswer & { row: number | null })[]} answers Of a choice.
 * @property {"default" | "table" | "network" | "cases"} answersSource
 * @property {boolean} [hidden] It cannot be run.
 * @property {boolean} [cut] Its answers are intervals that were found from the cases.
 * @property {Variable["detects"]} [detects] What an imperfect test is true for.
 * @property {number} [sensitivity]
 * @property {number} [specificity]
 */

/**
 * A row of the cost table. A number that was read is given with a decimal point; any other cell is
 * as it was written, and "" when empty.
 * @typedef {object} InspectedRow
 * @property {number} line
 * @property {string} name
 * @property {string} cost
 * @property {string} probability
 * @property {string} state
 * @property {string} answer
 * @property {string} needs
 * @property {string[]} needed The names in `needs` as their tests and rows spell them, or else as
 *   written.
 * @property {string[]} others The cells under `table.otherColumns`.
 */

/**
 * @typedef {object} InspectedTable
 * @property {InspectedRow[]} rows
 * @property {string[]} otherColumns The headings of the columns that a row has no field for.
 * @property {string[]} notes Titles, comments and rows of totals.
 */

/**
 * What was understood, as far as reading got. The input is usable when `errors` is empty.
 * @typedef {object} Inspection
 * @property {"typed" | "dimacs" | "cases" | null} format Null when the formula does not read.
 * @property {InspectedVariable[]} variables
 * @property {string[]} nodes The names of the network's nodes.
 * @property {InspectedTable | null} table Null when the cost table's layout does not read.
 * @property {string[] | null} outcomes If they have names.
 * @property {[string, string][]} [observed] Each test and answer in the option `observed`, if that
 *   is text.
 * @property {UncertaintyOptions} [options]
 * @property {Reading} reading Also of a table that is refused, once it has columns.
 * @property {{ rowCount: number, rows: string[][] } | null} cases With the first few rows.
 * @property {Diagnostic[]} errors The first is the one that `solve` throws.
 * @property {Diagnostic[]} warnings
 */

/**
 * Which sheet and column became what.
 * @typedef {object} TableReading
 * @property {string | null} sheet
 * @property {string[]} sheets
 * @property {string[]} columns Their headings; "" without one.
 * @property {Partial<Record<string, number>>} roles For each role, its column's number from 1.
 * @property {number | null} [headerLine] The line that was taken as the header, if any was.
 */

/** @typedef {{ costs?: TableReading, cases?: TableReading }} Reading */

/**
 * @typedef {object} SheetOptions
 * @property {string | number} [sheet] By name, or by number from 1 among the visible sheets.
 * @property {boolean} [mayGuessSheet] Takes the first of several likely sheets, with a warning.
 */

/**
 * @typedef {object} FileText
 * @property {InputKind} kind
 * @property {string} text
 * @property {string} [sheet] The one that was read, if a workbook has several.
 * @property {string[]} [sheets]
 * @property {string} [format] That of a fault tree or a network from another tool.
 * @property {Diagnostic[]} [warnings] From converting it.
 */

export {};
