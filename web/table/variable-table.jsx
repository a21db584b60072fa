import { useRef, useState } from "preact/hooks";
import { formatCount } from "../ui/index.js";
import { tableOf, withoutRows, withRow, withRows, writeTable } from "./edit.js";
import { changesFromPaste } from "./paste.js";
import { spareRowsOf, withoutSpareRows } from "./spare-rows.js";
import { StrayRow, VariableRow } from "./variable-row.jsx";
import "./variable-table.css";

/** @import { InspectedRow, InspectedTable, Inspection } from "../../wasm/lib/input/types.js" */

/** @typedef {{ costs: string, onChange: (text: string) => void, inspection: Inspection }} Props */

const ROWS_AT_A_TIME = 100;
const MOST_SPARE_NAMES = 6;
/** Browsers take seconds to lay out a longer text field. */
const LONGEST_EDITABLE_TEXT = 500_000;

/**
 * The cost table as rows to edit, or as the text that it is kept in.
 * @param {Props} props
 */
export function VariableTable({ costs, onChange, inspection }) {
  const [wantsText, setWantsText] = useState(false);
  // While the formula does not read, the rows of the last one that did stay on show.
  const last = useRef({ costs, inspection });
  const isOurs = tableOf(costs, last.current.inspection) !== last.current.inspection.table;
  if (inspection.format || !(isOurs || costs === last.current.costs)) {
    last.current = { costs, inspection };
  }
  const shown = last.current.inspection;
  const table = shown.format || costs === "" ? tableOf(costs, shown) : null;
  const showsText = wantsText || !table;

  return (
    <div class="variable-table">
      {showsText ? (
        <TableText costs={costs} onChange={onChange} onFocus={() => setWantsText(true)} />
      ) : (
        <Rows costs={costs} onChange={onChange} inspection={shown} table={table} />
      )}
      <div class="table-foot muted small">
        <p>{showsText ? "One row a test: variable, cost, probability." : legendFor(shown)}</p>
        <button
          type="button"
          class="button quiet small"
          disabled={!table}
          onClick={() => setWantsText(!showsText)}
        >
          {showsText ? "Edit as table" : "Edit as text"}
        </button>
      </div>
    </div>
  );
}

/** @param {Inspection} inspection */
function legendFor({ variables }) {
  const sources = new Set(
    variables.flatMap((one) => [
      one.costSource,
      one.probabilitySource,
      one.state && one.stateSource,
    ]),
  );
  if (sources.has("weights")) return "Values in italics are the formula’s weights, or defaults.";
  if (sources.has("default")) return "Values in italics are defaults.";
  return "Type, or paste from a spreadsheet.";
}

/** @param {Omit<Props, "inspection"> & { onFocus: () => void }} props */
function TableText({ costs, onChange, onFocus }) {
  if (costs.length > LONGEST_EDITABLE_TEXT) {
    return <p class="note small">This table is too long to edit as text here.</p>;
  }
  return (
    <textarea
      aria-label="Cost table as text"
      rows={Math.min(Math.max(costs.split("\n").length + 1, 4), 12)}
      wrap="off"
      spellcheck={false}
      autocapitalize="off"
      placeholder={"variable,cost,probability\nA,5,0.2"}
      value={costs}
      onFocus={onFocus}
      onInput={({ currentTarget }) => onChange(currentTarget.value)}
    />
  );
}

/** Enter and the arrow keys move within a column, as in a spreadsheet. @param {KeyboardEvent} event */
function moveInColumn(event) {
  const { target, key, shiftKey } = event;
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: shiftKey ? -1 : 1 }[key];
  if (!step || event.isComposing || !(target instanceof HTMLInputElement)) return;
  const selector = `input[data-column="${target.dataset.column}"]`;
  const cells = [...(target.closest("tbody")?.querySelectorAll(selector) ?? [])];
  const next = /** @type {HTMLInputElement} */ (cells[cells.indexOf(target) + step] ?? target);
  event.preventDefault();
  next.focus();
  next.select();
}

/** @param {Props & { table: InspectedTable }} props */
function Rows({ costs, onChange, inspection, table }) {
  const [limit, setLimit] = useState(ROWS_AT_A_TIME);
  const { variables } = inspection;
  const rowsAsRead = inspection.table?.rows ?? [];
  const byName = new Map(table.rows.map((row) => /** @type {const} */ ([row.name, row])).reverse());
  const matched = new Set(variables.map(({ row }) => row));
  const strays = rowsAsRead.filter((row, index) => !matched.has(index) && table.rows.includes(row));
  const hasNetwork = variables.some(({ states }) => states.length > 0);
  const withoutRow = variables
    .slice(0, limit)
    .map(({ name }) => name)
    .filter((name) => !byName.has(name));
  const rename = (/** @type {InspectedRow} */ stray, /** @type {string} */ name) => {
    const rows = table.rows.map((row) => (row === stray ? { ...row, name } : row));
    onChange(writeTable({ ...table, rows }, inspection));
  };
  const remove = (/** @type {InspectedRow | undefined} */ unwanted) =>
    onChange(withoutRows(costs, inspection, (row) => row === unwanted));

  return (
    <>
      {variables.length + strays.length === 0 ? (
        <p class="muted small">The formula’s variables appear here.</p>
      ) : (
        <table class={hasNetwork ? "has-network" : ""} aria-label="Costs and probabilities">
          <thead>
            <tr>
              <th scope="col">Variable</th>
              <th scope="col">Cost</th>
              {hasNetwork && <th scope="col">True when</th>}
              <th scope="col">{hasNetwork ? "Chance" : "Probability"}</th>
            </tr>
          </thead>
          <tbody onKeyDown={moveInColumn}>
            {strays.slice(0, limit).map((row) => (
              <StrayRow
                key={`${row.line} ${row.name}`}
                row={row}
                span={hasNetwork ? 2 : 1}
                isRepeat={byName.get(row.name) !== row}
                choices={withoutRow}
                onRename={(name) => rename(row, name)}
                onRemove={() => remove(row)}
              />
            ))}
            {variables.slice(0, limit).map((variable, index) => {
              const { name, number, row } = variable;
              return (
                <VariableRow
                  key={name}
                  variable={variable}
                  row={byName.get(name)}
                  rowAsRead={row === null ? undefined : rowsAsRead[row]}
                  hasNetwork={hasNetwork}
                  onEdit={(column, text) =>
                    onChange(withRow(costs, inspection, { name, [column]: text }))
                  }
                  onPaste={(column, text) => {
                    const changes = changesFromPaste(text, variables, index, column);
                    onChange(changes ? withRows(costs, inspection, changes) : text);
                  }}
                  onRemove={number === null ? () => remove(byName.get(name)) : undefined}
                />
              );
            })}
          </tbody>
        </table>
      )}
      {variables.length > limit && (
        <button type="button" class="button small" onClick={() => setLimit(limit + ROWS_AT_A_TIME)}>
          Show more ({formatCount(variables.length - limit)} hidden)
        </button>
      )}
      <SpareRows
        table={table}
        onForget={() => onChange(writeTable(withoutSpareRows(table), inspection))}
      />
    </>
  );
}

/** @param {{ table: InspectedTable, onForget: () => void }} props */
function SpareRows({ table, onForget }) {
  const names = spareRowsOf(table).map(({ name }) => name);
  if (names.length === 0) return null;
  const more = names.length - MOST_SPARE_NAMES;
  return (
    <div class="table-foot muted small">
      <p>
        Kept until the formula uses {names.length === 1 ? "it" : "them"} again:{" "}
        {names.slice(0, MOST_SPARE_NAMES).join(", ")}
        {more > 0 && ` and ${more} more`}
      </p>
      <button type="button" class="button quiet small" onClick={onForget}>
        Forget
      </button>
    </div>
  );
}
