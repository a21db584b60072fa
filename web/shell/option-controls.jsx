import { useState } from "preact/hooks";
import { describeRange, searchOptions } from "#library";
import { observedAnswers } from "../input/observed.js";
import { setObserved } from "../input/question.jsx";
import AlgorithmOptions from "../paper/algorithm-options.jsx";
import { defaultMemoryLimit, editInput, editOptions } from "../state/index.js";
import { input, inspection, options } from "../state/index.js";
import { percentOf } from "../ui/percent.js";

export default function OptionControls() {
  return (
    <div class="stack">
      <div class="limits">
        <Limit name="timeLimit" label="Time limit (s)" />
        <Limit name="memoryLimit" label="Memory (MB)" placeholder={defaultMemoryLimit} />
        <Gap />
      </div>
      <Known />
      <AlgorithmOptions />
    </div>
  );
}

/** @param {{name: "timeLimit" | "memoryLimit", label: string, placeholder?: number}} props */
function Limit({ name, label, placeholder }) {
  const spec = searchOptions[name];
  function onChange(/** @type {{currentTarget: HTMLInputElement}} */ { currentTarget: field }) {
    if (field.reportValidity())
      editOptions({ [name]: field.value ? field.valueAsNumber : undefined });
  }
  return (
    <label class="field">
      {label}
      <input
        type="number"
        step="any"
        min={spec.min}
        max={spec.max}
        title={describeRange(spec)}
        placeholder={String(placeholder ?? "none")}
        value={options.value[name] ?? ""}
        onChange={onChange}
      />
    </label>
  );
}

function Gap() {
  const { gap } = options.value;
  function onChange(/** @type {{currentTarget: HTMLInputElement}} */ { currentTarget: field }) {
    if (field.reportValidity())
      editOptions({ gap: field.value ? field.valueAsNumber / 100 : undefined });
  }
  return (
    <label class="field">
      Stop within (%)
      <input
        type="number"
        step="any"
        min={0}
        max={100}
        title="Stop once the cost is proved to be this close to the optimum"
        placeholder="0"
        value={gap === undefined ? "" : percentOf(gap)}
        onChange={onChange}
      />
    </label>
  );
}

/** What is known before the first test: some answers, or the verdict. */
function Known() {
  const [name, setName] = useState("");
  const read = inspection.value?.value;
  const { confirm } = input.value;
  const known = observedAnswers(input.value);
  const tests = (read?.variables ?? []).filter(
    (test) => test.kind !== "setup" && !test.hidden && !Object.hasOwn(known, test.name),
  );
  const test = tests.find((one) => one.name === name);
  const answers = test?.kind === "choice" ? test.answers.map((one) => one.name) : [true, false];
  return (
    <div class="limits">
      <label class="field">
        Test already done
        <select
          value={test?.name ?? ""}
          onChange={({ currentTarget }) => setName(currentTarget.value)}
        >
          <option value="">Choose…</option>
          {tests.map((one) => (
            <option key={one.name} value={one.name}>
              {one.name}
            </option>
          ))}
        </select>
      </label>
      <label class="field">
        Its answer
        <select
          value=""
          disabled={!test}
          onChange={({ currentTarget }) =>
            setObserved({ ...known, [name]: answers[Number(currentTarget.value)] })
          }
        >
          <option value="">Choose…</option>
          {answers.map((answer, index) => (
            <option key={index} value={index}>
              {String(answer)}
            </option>
          ))}
        </select>
      </label>
      {(!read?.outcomes || confirm !== undefined) && (
        <label class="field">
          Find the cause of
          <select
            value={String(confirm ?? "")}
            onChange={({ currentTarget: { value } }) =>
              editInput({ confirm: value === "" ? undefined : value === "true" })
            }
          >
            <option value="">Off</option>
            <option value="true">true</option>
            <option value="false">false</option>
          </select>
        </label>
      )}
    </div>
  );
}
