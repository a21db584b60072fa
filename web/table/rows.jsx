import { useState } from "preact/hooks";
import { descriptions, input, words } from "../state/index.js";
import { formatCount, plural } from "../ui/index.js";
import { accuracyOf } from "./accuracy.js";
import { deleteFromTable, editTable, giveValues, pasteCells } from "./actions.js";
import { AddColumn } from "./add-column.jsx";
import { rowsByName } from "./edit.js";
import { lastSpareTest, spareRowsOf, withSpareRows } from "./spare-rows.js";
import { StrayRow } from "./stray-row.jsx";
import { VariableRows, linesOf } from "./variable-row.jsx";

/** @import { InspectedRow, InspectedTable, Inspection } from "#library" */
/** @import { NumberColumn } from "./paste.js" */

/** A longer table starts short and has a search, so that what stands below it stays in reach. */
const MOST_ROWS_AT_ONCE = 40;
const FIRST_ROWS = 15;
const ROWS_AT_A_TIME = 100;
const MOST_SPARE_NAMES = 6;

/** Enter and the arrow keys move within a column, as in a spreadsheet. @param {KeyboardEvent} event */
function moveInColumn(event) {
  const { target, key, shiftKey } = event;
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: shiftKey ? -1 : 1 }[key];
  if (!step || event.isComposing || !(target instanceof HTMLInputElement)) return;
  if (!target.dataset.column) return;
  const selector = `input[data-column="${target.dataset.column}"]`;
  const cells = [...(target.closest("tbody")?.querySelectorAll(selector) ?? [])];
  const next = /** @type {HTMLInputElement} */ (cells[cells.indexOf(target) + step] ?? target);
  event.preventDefault();
  next.focus();
  next.select();
}

/**
 * The rows that belong to no variable, or repeat one: those at fault, and those that are only more
 * than the formula needs.
 * @param {Inspection} inspection
 * @param {InspectedTable} table
 */
function straysOf({ variables, errors, table: read }, table) {
  const matched = new Set(variables.map(({ row }) => row));
  const names = new Set(variables.map(({ name }) => name));
  const stillThere = new Set(table.rows);
  const faulty = new Set(errors.filter((error) => error.input === "costs").map(({ line }) => line));
  const strays = (read?.rows ?? []).filter(
    (row, index) =>
      !matched.has(index) && stillThere.has(row) && !(row.answer && names.has(row.name)),
  );
  const isSlip = (/** @type {InspectedRow} */ row) => faulty.has(row.line) || names.has(row.name);
  return { slips: strays.filter(isSlip), unused: strays.filter((row) => !isSlip(row)), names };
}

/** @param {{ inspection: Inspection, table: InspectedTable, newNames: string[] }} props */
export function Rows({ inspection, table, newNames }) {
  const [more, setMore] = useState(0);
  const [sought, setSought] = useState("");
  // By place, so that a test's details stay open when it is renamed.
  const [opened, setOpened] = useState(-1);
  const { variables } = inspection;
  const { unit } = words.value;
  const [written, asRead] = [table, inspection.table].map((one) => rowsByName(one?.rows ?? []));
  const { slips, unused, names } = straysOf(inspection, table);
  const hasNetwork = variables.some(({ states }) => states.length > 0);
  const isLong = variables.length + unused.length > MOST_ROWS_AT_ONCE;
  const limit = isLong ? FIRST_ROWS + more : MOST_ROWS_AT_ONCE;
  const query = isLong ? sought.trim().toLowerCase() : "";
  const isSought = (/** @type {{ name: string }} */ { name }) =>
    `${name}\n${descriptions.value[name] ?? ""}`.toLowerCase().includes(query);
  const [found, foundUnused] = [variables.filter(isSought), unused.filter(isSought)];
  const shown = found.slice(0, limit);
  const hidden = found.length + foundUnused.length - limit;
  const withoutRow = found
    .map(({ name }) => name)
    .filter((name) => !written.has(name))
    .slice(0, ROWS_AT_A_TIME);

  // Columns that detect nothing are not used, and a row at fault has not been read as imperfect.
  const isImperfect = (/** @type {import("#library").InspectedVariable} */ { detects }) =>
    detects !== undefined || inspection.errors.some(({ input }) => input === "costs");

  const newest = newNames.filter((name) => !written.has(name)).at(-1);

  /** @type {(row: InspectedRow, replacements: InspectedRow[]) => import("./edit.js").Edit} */
  const replace = (row, replacements) => (now) => ({
    ...now,
    rows: now.rows.flatMap((one) => (one === row ? replacements : one)),
  });

  /** @type {(row: InspectedRow, isSlip: boolean) => import("preact").ComponentChildren} */
  const stray = (row, isSlip) => (
    <StrayRow
      key={`${row.line} ${row.name}`}
      row={row}
      span={hasNetwork ? 2 : 1}
      fault={isSlip ? (names.has(row.name) ? "given twice" : "no such variable") : undefined}
      choices={withoutRow}
      onRename={(name) =>
        names.has(row.name) || !row.name
          ? editTable(replace(row, [{ ...row, name }]))
          : giveValues(row.name, name)
      }
      onRemove={() => deleteFromTable(`Removed the row ${row.name}.`, replace(row, []))}
    />
  );

  /** @type {(index: number, text: string, column: NumberColumn, answer?: string) => void} */
  function paste(index, text, column, answer) {
    const lines = found.slice(index).flatMap((one) => linesOf(one, written.get(one.name) ?? []));
    pasteCells(text, lines.slice(lines.findIndex((line) => line.answer === answer)), column);
  }

  if (variables.length + slips.length + unused.length === 0) {
    const origin =
      input.value.cases && !input.value.formula ? "table’s columns" : "formula’s variables";
    return <p class="muted small">The {origin} appear here.</p>;
  }
  return (
    <>
      {isLong && (
        <input
          type="search"
          class="find-test"
          aria-label="Find a test"
          placeholder={`Find one of ${plural(variables.length, "test")}`}
          value={sought}
          onInput={({ currentTarget }) => setSought(currentTarget.value)}
        />
      )}
      <table class={hasNetwork ? "has-network" : ""} aria-label="Costs and probabilities">
        <thead>
          <tr>
            <th scope="col">Test</th>
            <th scope="col">{unit ? `Cost (${unit})` : "Cost"}</th>
            {hasNetwork && <th scope="col">True when</th>}
            <th scope="col">
              {inspection.format === "cases" ? "Answers" : hasNetwork ? "Chance" : "Probability"}
            </th>
          </tr>
        </thead>
        <tbody onKeyDown={moveInColumn}>
          {slips.slice(0, limit).map((row) => stray(row, true))}
          {shown.map((variable, index) => (
            <VariableRows
              key={variable.name}
              inspection={inspection}
              variable={variable}
              rows={written.get(variable.name) ?? []}
              rowsAsRead={asRead.get(variable.name) ?? []}
              accuracy={
                isImperfect(variable)
                  ? accuracyOf(table, written.get(variable.name)?.[0])
                  : undefined
              }
              hasNetwork={hasNetwork}
              isOpen={variables[opened] === variable}
              onToggle={() =>
                setOpened(variables[opened] === variable ? -1 : variables.indexOf(variable))
              }
              offered={variable.name === newest ? lastSpareTest(table) : undefined}
              onPaste={(text, column, answer) => paste(index, text, column, answer)}
            />
          ))}
          {foundUnused.slice(0, limit - shown.length).map((row) => stray(row, false))}
        </tbody>
      </table>
      {query !== "" && found.length + foundUnused.length === 0 && (
        <p class="muted small">No test has that in its name or description.</p>
      )}
      {hidden > 0 && (
        <button type="button" class="button small" onClick={() => setMore(more + ROWS_AT_A_TIME)}>
          Show more ({formatCount(hidden)} hidden)
        </button>
      )}
      <AddColumn inspection={inspection} />
      <SpareRows table={table} />
    </>
  );
}

/** @param {{ table: InspectedTable }} props */
function SpareRows({ table }) {
  const names = [...new Set(spareRowsOf(table).map(({ name }) => name))];
  if (names.length === 0) return null;
  const more = names.length - MOST_SPARE_NAMES;
  return (
    <div class="table-foot muted small">
      <p>
        Kept until {names.length === 1 ? "it is" : "they are"} used again:{" "}
        {names.slice(0, MOST_SPARE_NAMES).join(", ")}
        {more > 0 && ` and ${more} more`}
      </p>
      <button
        type="button"
        class="button quiet small"
        onClick={() =>
          deleteFromTable("Forgot the values that were kept.", (now) => withSpareRows(now, []))
        }
      >
        Forget
      </button>
    </div>
  );
}
