import { useEffect, useRef, useState } from "preact/hooks";
import { describeProblem } from "../input/messages.js";
import { input, inspection } from "../state/index.js";
import { goalFaults, goalOf, wantedField } from "./state.js";

/** @import { Goal } from "./state.js" */

/**
 * What is typed stays until the value changes in some other way.
 * @param {object} props
 * @param {Goal} props.goal
 * @param {string} props.label
 * @param {string} props.value
 * @param {string} props.placeholder
 * @param {(text: string) => { value: string } | { refusal: string }} props.onEdit Takes the text and
 *   gives the new `value`, or says why not.
 */
export function GoalField({ goal, label, value, placeholder, onEdit }) {
  const field = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [typed, setTyped] = useState({ text: value, value, refusal: "" });
  const { text, refusal } = typed.value === value ? typed : { text: value, refusal: "" };
  const isWanted = wantedField.value === goal;
  useEffect(() => {
    if (!isWanted) return;
    wantedField.value = null;
    field.current?.focus({ preventScroll: true });
    field.current?.select();
    field.current?.scrollIntoView({ block: "center" });
  }, [isWanted]);
  const isInvalid = refusal !== "" || goalFaults.value.some((fault) => goalOf(fault) === goal);
  return (
    <>
      <label class="goal-field">
        {label}
        <input
          type="text"
          inputMode={goal === "mistakeCost" ? "text" : "decimal"}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          class={text.length > 10 ? "long" : undefined}
          aria-invalid={isInvalid}
          aria-describedby={`${goal}-faults`}
          placeholder={placeholder}
          value={text}
          ref={field}
          onInput={({ currentTarget: { value: text } }) =>
            setTyped({ text, value, refusal: "", ...onEdit(text.trim()) })
          }
        />
      </label>
      <Faults goal={goal} refusal={refusal} />
    </>
  );
}

/** @param {{ goal: Goal, refusal?: string }} props */
export function Faults({ goal, refusal }) {
  /** @type {(problems: import("#library").Diagnostic[]) => string[]} */
  const own = (problems) =>
    problems
      .filter((one) => goalOf(one) === goal)
      .map((one) => describeProblem(one, input.value.names));
  const errors = refusal ? [refusal] : own(goalFaults.value);
  const lines = errors.length > 0 ? errors : own(inspection.value?.value.warnings ?? []);
  if (lines.length === 0) return null;
  return (
    <p
      id={`${goal}-faults`}
      class={`note small input-problem ${errors.length > 0 ? "error" : "warning"}`}
      role={errors.length > 0 ? "alert" : undefined}
    >
      {lines.join("\n")}
    </p>
  );
}
