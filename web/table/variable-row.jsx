import { useState } from "preact/hooks";
import { formatPercent, IconButton } from "../ui/index.js";
import { holdsCells } from "./paste.js";

/** @import { InspectedRow, InspectedVariable } from "../../wasm/lib/input/types.js" */
/** @import { Column } from "./edit.js" */

/**
 * @typedef {object} RowProps
 * @property {InspectedVariable} variable
 * @property {InspectedRow | undefined} row
 * @property {InspectedRow | undefined} rowAsRead The row as the last inspection saw it.
 * @property {(column: Column, text: string) => void} onEdit
 * @property {(column: Column, text: string) => void} onPaste
 */

/** @param {RowProps & { hasNetwork: boolean, onRemove?: () => void }} props */
export function VariableRow({ hasNetwork, onRemove, ...cell }) {
  const { name, inFormula, states, probabilitySource, probability } = cell.variable;
  return (
    <tr>
      <th scope="row">
        <div class="variable-name">
          <span>
            <bdi>{name}</bdi>
            {!inFormula && <small>not in the formula</small>}
          </span>
          {onRemove && <IconButton icon="close" label={`Remove ${name}`} onClick={onRemove} />}
        </div>
      </th>
      <td>
        <NumberCell {...cell} column="cost" label={`Cost of ${name}`} />
      </td>
      <td colSpan={hasNetwork && states.length === 0 ? 2 : 1}>
        {states.length > 0 ? (
          <StateCell {...cell} />
        ) : (
          <NumberCell {...cell} column="probability" label={`Probability of ${name}`} />
        )}
      </td>
      {states.length > 0 && (
        <td class="marginal">
          {probabilitySource === "network" &&
            cell.variable.state !== null &&
            formatPercent(probability)}
        </td>
      )}
    </tr>
  );
}

/** @param {RowProps & { column: "cost" | "probability", label: string }} props */
function NumberCell({ variable, row, rowAsRead, column, label, onEdit, onPaste }) {
  // What is being typed stays as it is: "0." must not turn into "0" under the cursor.
  const [draft, setDraft] = useState(/** @type {string | null} */ (null));
  const isRead = variable[`${column}Source`] === "table";
  const written = row?.[column] ?? "";
  const isCurrent = row === rowAsRead;
  const settled = isRead && isCurrent ? String(variable[column]) : written;
  return (
    <input
      type="text"
      inputMode="decimal"
      autocomplete="off"
      spellcheck={false}
      aria-label={label}
      aria-invalid={!isRead && (rowAsRead?.[column] ?? "") !== "" && written !== ""}
      title={settled === "" ? describeFallback(variable, column) : settled}
      placeholder={isRead ? "" : String(Number(variable[column].toPrecision(6)))}
      value={draft ?? settled}
      data-column={column}
      onInput={({ currentTarget: { value } }) => {
        setDraft(value);
        onEdit(column, value);
      }}
      onBlur={() => setDraft(null)}
      onKeyDown={(event) => {
        if ((event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key)) setDraft(null);
      }}
      onPaste={(event) => {
        const text = event.clipboardData?.getData("text/plain") ?? "";
        if (!holdsCells(text)) return;
        event.preventDefault();
        setDraft(null);
        onPaste(column, text);
      }}
    />
  );
}

/**
 * @param {InspectedVariable} variable
 * @param {"cost" | "probability"} column
 */
const describeFallback = (variable, column) =>
  variable[`${column}Source`] === "weights" ? "From the weights in the formula" : "The default";

/** @param {RowProps} props */
function StateCell({ variable, row, rowAsRead, onEdit }) {
  const { name, states, state, stateSource } = variable;
  const isPending = row !== rowAsRead && row?.state;
  return (
    <select
      aria-label={`State of ${name}`}
      aria-invalid={state === null}
      class={stateSource === "default" && !isPending ? "is-default" : ""}
      value={isPending || (state ?? "")}
      onChange={({ currentTarget }) => onEdit("state", currentTarget.value)}
    >
      {state === null && <option value="">Choose…</option>}
      {states.map((choice) => (
        <option key={choice} value={choice}>
          {choice}
        </option>
      ))}
    </select>
  );
}

/**
 * A row that matches no variable, or repeats one.
 * @param {object} props
 * @param {InspectedRow} props.row
 * @param {number} props.span
 * @param {boolean} props.isRepeat
 * @param {string[]} props.choices The variables that have no row.
 * @param {(name: string) => void} props.onRename
 * @param {() => void} props.onRemove
 */
export function StrayRow({ row, span, isRepeat, choices, onRename, onRemove }) {
  return (
    <tr class="stray">
      <th scope="row">
        <div class="variable-name">
          <span>
            <bdi>{row.name || "(no name)"}</bdi>
            <small>{isRepeat ? "given twice" : "no such variable"}</small>
          </span>
          <IconButton icon="close" label={`Remove the row ${row.name}`} onClick={onRemove} />
        </div>
      </th>
      <td class="stray-values">
        {[row.cost, row.state || row.probability].filter(Boolean).join(" · ")}
      </td>
      <td colSpan={span}>
        {choices.length > 0 && (
          <select
            aria-label={`Variable for the row ${row.name}`}
            value=""
            onChange={({ currentTarget }) => onRename(currentTarget.value)}
          >
            <option value="">Use for…</option>
            {choices.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        )}
      </td>
    </tr>
  );
}
