import { descriptions } from "../state/index.js";
import { formatPercent, Icon, plural } from "../ui/index.js";
import { lazy } from "../ui/lazy.jsx";
import { AccuracyRow } from "./accuracy-row.jsx";
import { isHiddenCost } from "./accuracy.js";
import { editTable, giveValues } from "./actions.js";
import { setCells } from "./edit.js";
import { NumberCell } from "./number-cell.jsx";

/** @import { InspectedRow, InspectedVariable, Inspection } from "#library" */
/** @import { RowChange } from "./edit.js" */
/** @import { Line, NumberColumn } from "./paste.js" */

/**
 * @typedef {object} RowProps
 * @property {Inspection} inspection
 * @property {InspectedVariable} variable
 * @property {InspectedRow[]} rows Its rows as they now stand.
 * @property {InspectedRow[]} rowsAsRead Its rows as the last inspection saw them.
 * @property {import("./accuracy.js").Accuracy} [accuracy] If it is an imperfect test.
 * @property {(text: string, column: NumberColumn, answer?: string) => void} onPaste
 */

const TestDetails = lazy(
  () => import("./test-details.jsx"),
  () => <span data-busy />,
);

/** @type {(props: RowProps, change: Omit<RowChange, "name">) => void} */
const edit = ({ variable: { name } }, change) =>
  editTable(setCells([{ name, ...change }]), "costs");

/** @type {(rows: InspectedRow[], column: "cost" | "probability" | "state") => string} */
const cellIn = (rows, column) => rows.find((row) => row[column])?.[column] ?? "";

/** A long name may wrap between its words, as in PowerSupply or power_supply, and nowhere else. */
const breakable = (/** @type {string} */ name) =>
  name
    .replace(/[\p{Ll}\d](?=\p{Lu})|[_./](?=\p{L})/gu, "$&\n")
    .split("\n")
    .map((word, index) => (index > 0 ? [<wbr key={index} />, word] : word));

/** @param {InspectedVariable} variable */
const isDependent = ({ probabilitySource }) =>
  probabilitySource === "network" || probabilitySource === "cases";

/**
 * The answers whose probabilities are the table's to give. Its own rows come first, because they
 * are there to be mended when they do not read.
 * @param {InspectedVariable} variable
 * @param {InspectedRow[]} rows
 */
function answersToEdit(variable, rows) {
  if (isDependent(variable) || variable.states.length > 0) return [];
  const written = [...new Set(rows.map(({ answer }) => answer).filter(Boolean))];
  return written.length > 0 ? written : variable.answers.map(({ name }) => name);
}

/**
 * A test's lines in the table.
 * @param {InspectedVariable} variable
 * @param {InspectedRow[]} rows
 * @returns {Line[]}
 */
export function linesOf(variable, rows) {
  const { name, kind } = variable;
  const answers = answersToEdit(variable, rows);
  const probability = kind === "yesNo" && !isDependent(variable) && answers.length === 0;
  return [
    { name, cost: true, probability },
    ...answers.map((answer) => ({ name, answer, cost: false, probability: true })),
  ];
}

/** @param {RowProps} props */
function remarkOn({ variable: { kind, inFormula, needs, hidden }, inspection, rows, accuracy }) {
  const isExtra = !inFormula && inspection.format !== "cases" && !accuracy && !hidden;
  const role = kind === "setup" ? "set-up step" : isExtra && "not in the formula";
  const isBarred = hidden && !isHiddenCost(cellIn(rows, "cost"));
  return [role, isBarred && "cannot be run", needs.length > 0 && `needs: ${needs.join(" & ")}`]
    .filter(Boolean)
    .join(", ");
}

/**
 * A test's row, with a row for each of its answers.
 * @param {RowProps & {
 *   hasNetwork: boolean, isOpen: boolean, onToggle: () => void, offered: string | undefined
 * }} props `offered` is a name that has gone, whose values this test could take.
 */
export function VariableRows({ hasNetwork, isOpen, onToggle, offered, ...props }) {
  const { variable, inspection } = props;
  const { name } = variable;
  const answers = answersToEdit(variable, props.rows);
  const remark = remarkOn(props);
  return (
    <>
      <tr class={answers.length > 0 || props.accuracy ? "has-answers" : undefined}>
        <th scope="row">
          <div class="variable-name">
            <button
              type="button"
              class="name-button"
              aria-label={`Edit ${name}`}
              aria-expanded={isOpen}
              title={descriptions.value[name] ?? name}
              onClick={onToggle}
            >
              <bdi>{breakable(name)}</bdi>
              <Icon name="down" />
            </button>
            {remark && <small>{remark}</small>}
          </div>
        </th>
        <td>
          <ValueCell {...props} column="cost" label={`Cost of ${name}`} />
        </td>
        <Chance
          {...props}
          span={hasNetwork ? 2 : 1}
          hasAnswerRows={answers.length > 0}
          onToggle={onToggle}
        />
      </tr>
      {props.accuracy && (
        <AccuracyRow
          {...{ inspection, variable }}
          accuracy={props.accuracy}
          span={hasNetwork ? 4 : 3}
        />
      )}
      {offered !== undefined && (
        <tr>
          <td class="offer" colSpan={hasNetwork ? 4 : 3}>
            <button type="button" class="button small" onClick={() => giveValues(offered, name)}>
              <span>
                Use the values of <bdi>{offered}</bdi>
              </span>
            </button>
          </td>
        </tr>
      )}
      {answers.map((answer) => (
        <tr key={answer} class="answer">
          <th scope="row" colSpan={2}>
            <bdi>{answer}</bdi>
          </th>
          <td colSpan={hasNetwork ? 2 : 1}>
            <AnswerCell {...props} answer={answer} />
          </td>
        </tr>
      ))}
      {isOpen && (
        <tr>
          <td class="test-details" colSpan={hasNetwork ? 4 : 3}>
            <TestDetails
              inspection={inspection}
              variable={variable}
              rows={props.rows}
              isImperfect={Boolean(props.accuracy)}
            />
          </td>
        </tr>
      )}
    </>
  );
}

/** @param {RowProps & { span: number, hasAnswerRows: boolean, onToggle: () => void }} props */
function Chance({ span, hasAnswerRows, onToggle, ...props }) {
  const { name, kind, states, state, answers, probability } = props.variable;
  const awaitsChance = props.accuracy && !isDependent(props.variable);
  if (kind === "setup" || hasAnswerRows || awaitsChance) return <td colSpan={span} />;
  // Among cases alone every test has named answers, unless its column was refused.
  const isRefused =
    kind === "yesNo" && props.inspection.format === "cases" && isDependent(props.variable);
  if (isRefused || props.variable.cut) {
    return (
      <td colSpan={span}>
        <button
          type="button"
          class="button small"
          aria-label={`Intervals of ${name}`}
          onClick={onToggle}
        >
          Intervals…
        </button>
      </td>
    );
  }
  const chance = isDependent(props.variable) && probability !== null && formatPercent(probability);
  if (kind === "yesNo" && states.length > 0) {
    return (
      <>
        <td>
          <StateCell {...props} />
        </td>
        <td class="marginal">{state !== null && chance}</td>
      </>
    );
  }
  if (kind === "choice" || chance) {
    const listed = answers.map((one) => `${one.name}: ${formatPercent(one.probability)}`);
    return (
      <td class="marginal" colSpan={span} title={listed.join("\n")}>
        {chance || plural(answers.length, "answer")}
      </td>
    );
  }
  return (
    <td colSpan={span}>
      <ValueCell {...props} column="probability" label={`Probability of ${name}`} />
    </td>
  );
}

/** @param {RowProps & { column: NumberColumn, label: string }} props */
function ValueCell({ column, label, ...props }) {
  const { variable, rows, rowsAsRead, onPaste } = props;
  const isRead = variable[`${column}Source`] === "table";
  const [written, asRead] = [cellIn(rows, column), cellIn(rowsAsRead, column)];
  const wasHidden = column === "cost" && isHiddenCost(asRead);
  return (
    <NumberCell
      label={label}
      column={column}
      text={isRead && written === asRead && !wasHidden ? String(variable[column]) : written}
      fallback={isRead || wasHidden ? null : variable[column]}
      isInvalid={!isRead && !wasHidden && asRead !== "" && written !== ""}
      onEdit={(text) => edit(props, { [column]: text })}
      onPaste={(text) => onPaste(text, column)}
    />
  );
}

/** @param {RowProps & { answer: string }} props */
function AnswerCell({ answer, ...props }) {
  const { variable, rows, rowsAsRead, inspection } = props;
  const [row, asRead] = [rows, rowsAsRead].map((some) => some.find((one) => one.answer === answer));
  return (
    <NumberCell
      label={`Probability of ${variable.name}: ${answer}`}
      column="probability"
      text={row?.probability ?? ""}
      fallback={variable.answers.find(({ name }) => name === answer)?.probability ?? null}
      isInvalid={inspection.errors.some(
        ({ input, line }) => input === "costs" && line === asRead?.line,
      )}
      onEdit={(probability) => edit(props, { answer, probability })}
      onPaste={(text) => props.onPaste(text, "probability", answer)}
    />
  );
}

/** @param {RowProps} props */
function StateCell(props) {
  const { name, states, state, stateSource } = props.variable;
  const written = cellIn(props.rows, "state");
  const pending = written !== cellIn(props.rowsAsRead, "state") && written;
  return (
    <select
      aria-label={`State of ${name}`}
      aria-invalid={state === null}
      class={stateSource === "default" && !pending ? "is-default" : ""}
      value={pending || (state ?? "")}
      onChange={({ currentTarget }) => edit(props, { state: currentTarget.value })}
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
