import { Icon } from "./icon.jsx";

/** @import { ComponentChildren } from "preact" */

/**
 * A choice of one among a few.
 * @template {string | number | boolean} T
 * @param {object} props
 * @param {string} props.label
 * @param {[value: T, text: string][]} props.choices
 * @param {T} props.value
 * @param {(value: T) => void} props.onChange
 */
export function Segmented({ label, choices, value, onChange }) {
  return (
    <div class="segmented" role="group" aria-label={label}>
      {choices.map(([choice, text]) => (
        <button
          key={text}
          type="button"
          aria-pressed={choice === value}
          onClick={() => onChange(choice)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

/**
 * @param {object} props
 * @param {import("./icon.jsx").IconName} props.icon
 * @param {string} props.label
 * @param {() => void} props.onClick
 * @param {boolean} [props.disabled]
 */
export function IconButton({ icon, label, onClick, disabled }) {
  return (
    <button
      type="button"
      class="button quiet icon-only"
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

/**
 * One figure with its caption. Put several in a `<div class="stats">`.
 * @param {{label: string, children: ComponentChildren}} props
 */
export function Stat({ label, children }) {
  return (
    <dl class="stat">
      <dt>{label}</dt>
      <dd>{children}</dd>
    </dl>
  );
}

/**
 * A region that scrolls by itself, by keyboard too. Wide tables go in one.
 * @param {{label: string, children: ComponentChildren}} props
 */
export function Scroller({ label, children }) {
  return (
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
