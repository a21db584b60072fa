import { detectsCell } from "./accuracy.js";
import { editTable } from "./actions.js";
import { setAccuracy } from "./edit.js";
import { NumberCell } from "./number-cell.jsx";

/** @import { InspectedVariable, Inspection } from "#library" */
/** @import { Accuracy } from "./accuracy.js" */

/** What a test of this variable could detect, as cells. @param {InspectedVariable} variable */
export function targetsIn({ name, kind, answers, detects }) {
  if (detects || kind === "setup") return [];
  return kind === "yesNo" ? [name] : answers.map((answer) => `${name}=${answer.name}`);
}

/**
 * The second line of an imperfect test.
 * @param {{ inspection: Inspection, variable: InspectedVariable, accuracy: Accuracy, span: number }} props
 */
export function AccuracyRow({ inspection, variable, accuracy, span }) {
  const { name, detects } = variable;
  const edit = (/** @type {Partial<Accuracy>} */ change) =>
    editTable(setAccuracy(name, change), "costs");
  const target = accuracy.detects || (detects ? detectsCell(detects) : "");
  const others = inspection.variables.filter((other) => other !== variable);
  const faults = inspection.errors.filter(
    ({ input, line }) =>
      input === "costs" && line === inspection.table?.rows[variable.row ?? -1]?.line,
  );
  /** @type {(key: "sensitivity" | "specificity", title: string) => import("preact").ComponentChild} */
  const share = (key, title) => (
    <label>
      {title}
      <NumberCell
        label={`${title} of ${name}`}
        column={key}
        text={accuracy[key]}
        fallback={null}
        isInvalid={faults.some(({ cause }) => cause.includes(key))}
        onEdit={(text) => edit({ [key]: text.trim() })}
      />
    </label>
  );
  return (
    <tr class="accuracy">
      <td colSpan={span}>
        <div>
          <label>
            Detects
            <select
              aria-label={`What ${name} detects`}
              value={target}
              onChange={({ currentTarget }) => edit({ detects: currentTarget.value })}
            >
              {[...new Set([...others.flatMap(targetsIn), target])].map((cell) => (
                <option key={cell} value={cell}>
                  {cell || "Choose…"}
                </option>
              ))}
            </select>
          </label>
          {share("sensitivity", "Sensitivity")}
          {share("specificity", "Specificity")}
        </div>
      </td>
    </tr>
  );
}
