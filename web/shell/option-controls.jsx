import { describeRange, searchOptions } from "../../wasm/lib/index.js";
import AlgorithmOptions from "../paper/algorithm-options.jsx";
import { editOptions, options } from "../state/work.js";

export default function OptionControls() {
  return (
    <div class="stack">
      <div class="limits">
        <Limit name="timeLimit" label="Time limit (s)" />
        <Limit name="memoryLimit" label="Memory limit (MB)" />
      </div>
      <AlgorithmOptions />
    </div>
  );
}

/** @param {{name: "timeLimit" | "memoryLimit", label: string}} props */
function Limit({ name, label }) {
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
        placeholder={String(spec.default ?? "none")}
        value={options.value[name] ?? ""}
        onChange={onChange}
      />
    </label>
  );
}
