import { editTable } from "../../table/actions.js";
import { removeTest, setCells } from "../../table/edit.js";
import { tableState } from "../../table/table-state.js";
import { formatCount, formatPercent, Scroller } from "../../ui/index.js";

/** @import { BoundNode } from "./use-network.js" */

const MOST_ROWS = 64;

/** @param {{node: BoundNode, nodes: BoundNode[]}} props */
export function NodePanel({ node, nodes }) {
  return (
    <>
      {node.test ? <Observable node={node} test={node.test} /> : <Hidden node={node} />}
      <Probabilities node={node} parents={node.parents.map((index) => nodes[index])} />
    </>
  );
}

/** @param {{node: BoundNode}} props */
function Hidden({ node: { name } }) {
  const observe = () => editTable(setCells([{ name }]));
  return (
    <>
      <p class="small">Hidden: it cannot be tested, and is summed out.</p>
      <button class="button" disabled={!tableState.value?.table} onClick={observe}>
        Make it observable
      </button>
    </>
  );
}

/** @param {{node: BoundNode, test: NonNullable<BoundNode["test"]>}} props */
function Observable({ node, test }) {
  const choose = (/** @type {string} */ state) => editTable(setCells([{ name: test.name, state }]));
  const hide = () => editTable(removeTest(test.name));
  // A variable that DIMACS names stays observable without its row.
  const canHide = test.number === null && test.row !== null && !test.hidden;
  return (
    <>
      <p class="small">
        {test.hidden
          ? "It cannot be run. Its details in the table of tests change that."
          : test.inFormula
            ? "Observable, and part of the formula."
            : "Observable. It is not in the formula, but may be tested as a hint."}
      </p>
      {test.answers.length > 0 ? (
        !test.hidden && <p class="small">Its test tells which state it is in.</p>
      ) : (
        <label class="field">
          State that counts as true
          <select
            value={test.state ?? ""}
            onChange={({ currentTarget }) => choose(currentTarget.value)}
          >
            {test.state === null && <option value="">Choose…</option>}
            {node.states.map((state) => (
              <option key={state} value={state}>
                {state}
              </option>
            ))}
          </select>
        </label>
      )}
      {canHide && (
        <button class="button" onClick={hide}>
          Make it hidden
        </button>
      )}
    </>
  );
}

/** @param {{node: BoundNode, parents: BoundNode[]}} props */
function Probabilities({ node: { name, states, table }, parents }) {
  const rowCount = table.length / states.length;
  /** The parents' states in a row. The last parent varies fastest. */
  const conditionOf = (/** @type {number} */ row) => {
    let rowsPerState = rowCount;
    return parents.map((parent) => {
      rowsPerState /= parent.states.length;
      return parent.states[Math.floor(row / rowsPerState) % parent.states.length];
    });
  };
  return (
    <Scroller label={`Probabilities of ${name}`}>
      <table class="table small network-table">
        <caption>Chance of each state{parents.length > 0 && ", given the parents"}</caption>
        <thead>
          <tr>
            {parents.map((parent) => (
              <th key={parent.name} scope="col">
                {parent.name}
              </th>
            ))}
            {states.map((state) => (
              <th key={state} scope="col" class="number">
                {state}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: Math.min(rowCount, MOST_ROWS) }, (_, row) => (
            <tr key={row}>
              {conditionOf(row).map((state, column) => (
                <td key={column}>{state}</td>
              ))}
              {states.map((state, column) => (
                <td key={state} class="number">
                  {formatPercent(table[row * states.length + column])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rowCount > MOST_ROWS && (
        <p class="muted small">
          The first {MOST_ROWS} of {formatCount(rowCount)} rows.
        </p>
      )}
    </Scroller>
  );
}
