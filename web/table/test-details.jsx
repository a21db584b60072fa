// What a test's row has no room for: its name, description, answers, needs and imperfect tests.
import { useState } from "preact/hooks";
import { formatOf, isTreeFormat } from "#library";
import { Switch } from "../input/switch.jsx";
import { leftOut, setLeftOut } from "../input/without.js";
import { descriptions, editWords, input, notify, words } from "../state/index.js";
import { targetsIn } from "./accuracy-row.jsx";
import { isHiddenCost } from "./accuracy.js";
import { deleteFromTable, editTable, renameTest, setNeeds } from "./actions.js";
import { removeTest, setAccuracy, setAnswers, setCells } from "./edit.js";

/** @import { InspectedRow, InspectedVariable, Inspection } from "#library" */

/**
 * A field that takes effect when it is left, since half a name would change other rows.
 * @param {object} props
 * @param {string} props.label
 * @param {string} props.value
 * @param {string} [props.placeholder]
 * @param {number} [props.lines]
 * @param {(text: string) => void} props.onCommit
 */
function Field({ label, value, placeholder, lines, onCommit }) {
  const [draft, setDraft] = useState(/** @type {string | null} */ (null));
  function commit() {
    setDraft(null);
    if (draft !== null && draft.trim() !== value) onCommit(draft.trim());
  }
  const shared = {
    value: draft ?? value,
    placeholder,
    spellcheck: false,
    onInput: (/** @type {{ currentTarget: { value: string } }} */ { currentTarget }) =>
      setDraft(currentTarget.value),
    onBlur: commit,
  };
  return (
    <label class="field">
      {label}
      {lines ? (
        <textarea {...shared} rows={lines} />
      ) : (
        <input {...shared} type="text" onKeyDown={({ key }) => key === "Enter" && commit()} />
      )}
    </label>
  );
}

/** @param {{ variable: InspectedVariable, rows: InspectedRow[] }} props */
function CannotBeRun({ variable: { name, hidden }, rows }) {
  const costsHidden = rows.some(({ cost }) => isHiddenCost(cost));
  const isOwn = costsHidden || leftOut(input.value).includes(name);
  const isSpread = Boolean(hidden) && !isOwn;
  function onChange(/** @type {boolean} */ on) {
    if (costsHidden) editTable(setCells([{ name, cost: "" }]));
    setLeftOut(name, on);
  }
  return (
    <Switch
      label="Cannot be run"
      hint={isSpread ? "It needs something that cannot." : ""}
      checked={isOwn || isSpread}
      disabled={isSpread}
      onChange={onChange}
    />
  );
}

/** @param {{ inspection: Inspection, target: string }} props */
function AddImperfectTest({ inspection, target }) {
  function add(/** @type {string} */ name) {
    const taken = [...inspection.variables, ...(inspection.table?.rows ?? [])];
    if (taken.some((one) => one.name.toLowerCase() === name.toLowerCase()))
      return notify({ text: `There is a “${name}” already. Choose another name.` });
    editTable(setAccuracy(name, { detects: target, sensitivity: "90%", specificity: "90%" }));
    notify({ text: `“${name}” starts with a sensitivity and a specificity of 90%.` });
  }
  return (
    <Field label="Add an imperfect test of it" value="" placeholder="Its name" onCommit={add} />
  );
}

/**
 * @param {{
 *   inspection: Inspection, variable: InspectedVariable, rows: InspectedRow[], isImperfect: boolean
 * }} props
 */
export default function TestDetails({ inspection, variable, rows, isImperfect }) {
  const [renaming, setRenaming] = useState({ isBusy: false, refusal: "" });
  const { name, kind, states, inFormula, number, probabilitySource } = variable;
  const own = words.value.descriptions;
  const answers = rows.map(({ answer }) => answer).filter(Boolean);
  const suggested = variable.answers.slice(0, 8).map((answer) => answer.name);
  // The name of a node, a column or an event is its file's.
  const isBound =
    states.length > 0 ||
    probabilitySource === "cases" ||
    isTreeFormat(formatOf(input.value.formula));
  const isNeeded = inspection.variables.some(({ needs }) => needs.includes(name));
  const isOptional =
    inspection.format === "cases"
      ? inspection.variables.filter((one) => one.kind !== "setup").length > 1
      : number === null && !inFormula && rows.length > 0;

  const [target] = isImperfect || input.value.cases ? [] : targetsIn(variable);

  function remove() {
    if (!isImperfect) return editTable(removeTest(name));
    // Its spare row would come back at once, since what it detects is in use.
    deleteFromTable(`Removed ${name}.`, (table) => ({
      ...table,
      rows: table.rows.filter((row) => row.name !== name),
    }));
  }

  async function rename(/** @type {string} */ to) {
    if (to === "") return;
    setRenaming({ isBusy: true, refusal: "" });
    const refusal = await renameTest(name, to).catch(({ message }) => message);
    setRenaming({ isBusy: false, refusal: refusal ?? "" });
  }

  function listAnswers(/** @type {string} */ text) {
    const lines = new Set(text.split("\n").map((line) => line.trim()));
    const listed = [...lines].filter(Boolean);
    editTable(setAnswers(name, listed));
  }

  return (
    <div role="group" aria-label={`Details of ${name}`} data-busy={renaming.isBusy || undefined}>
      {(kind === "setup" || !isBound) && <Field label="Name" value={name} onCommit={rename} />}
      {renaming.refusal && (
        <p class="note small error" role="alert">
          {renaming.refusal}
        </p>
      )}
      <label class="field">
        Description
        <input
          type="text"
          placeholder={descriptions.value[name] ?? "Shown in questions and tooltips"}
          value={own[name] ?? ""}
          onInput={({ currentTarget }) =>
            editWords({ descriptions: { ...own, [name]: currentTarget.value } }, "description")
          }
        />
      </label>
      {(kind === "choice" || answers.length > 0 || probabilitySource === "cases") &&
        states.length === 0 && (
          <Field
            label="Answers, one a line, such as north or [38..40)"
            value={(answers.length > 0 || isBound
              ? answers
              : variable.answers.map((one) => one.name)
            ).join("\n")}
            placeholder={suggested.join("\n") || "<38\n>=38"}
            lines={Math.min(Math.max(answers.length, suggested.length, 2) + 1, 8)}
            onCommit={listAnswers}
          />
        )}
      <Field
        label="Needs first: tests or set-up steps, joined by &"
        value={rows.find((row) => row.needs)?.needs ?? ""}
        placeholder="A new name makes a set-up step"
        onCommit={(text) => setNeeds(name, text)}
      />
      {target && <AddImperfectTest inspection={inspection} target={target} />}
      <CannotBeRun variable={variable} rows={rows} />
      {isOptional && !isNeeded && (
        <div class="row">
          <button type="button" class="button small" onClick={remove}>
            Remove {name}
          </button>
        </div>
      )}
    </div>
  );
}
