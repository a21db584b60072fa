/**
 * @param {object} props
 * @param {boolean} props.checked
 * @param {(checked: boolean) => void} props.onChange
 * @param {string} props.label
 * @param {string} props.hint
 * @param {boolean} [props.disabled]
 */
export function Switch({ checked, onChange, label, hint, disabled }) {
  return (
    <label class={`question-switch ${disabled ? "disabled" : ""}`}>
      <input
        type="checkbox"
        role="switch"
        checked={checked}
        disabled={disabled}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      <span>
        {label} <span class="muted small">{hint}</span>
      </span>
    </label>
  );
}
