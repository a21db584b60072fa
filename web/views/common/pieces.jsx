// Small pieces that the teaching views share.
import { formatCost } from "../../ui/index.js";
import "./pieces.css";

/** @import { Outcome } from "../../../wasm/lib/index.js" */

/** A cost that is short enough for a narrow column. */
export const briefCost = (/** @type {number} */ cost) => formatCost(cost, 5);

/** @param {{value: boolean}} props */
export function Truth({ value }) {
  return <span class={`badge ${value}`}>{String(value)}</span>;
}

/**
 * The outcomes that lead to a place in a diagram.
 * @param {{outcomes: Outcome[]}} props
 */
export function Trail({ outcomes }) {
  if (outcomes.length === 0) return <p class="muted small">At the start, with nothing known.</p>;
  return (
    <p class="trail small">
      <span class="muted">After </span>
      {outcomes.map(({ variable, value }) => (
        <span key={variable} class={`badge ${value}`}>
          {`${variable} ${value} `}
        </span>
      ))}
    </p>
  );
}

/** @param {{formula: string}} props */
export function Remaining({ formula }) {
  return (
    <div class="tight">
      <h3 class="caption">What remains of the formula</h3>
      <pre class="remaining" role="group" aria-label="What remains of the formula" tabIndex={0}>
        {formula}
      </pre>
    </div>
  );
}

/**
 * A bar that repeats a figure beside it.
 * @param {{share: number, strong?: boolean}} props
 */
export function Bar({ share, strong = false }) {
  const width = `${100 * Math.min(1, share || 0)}%`;
  return <span class={strong ? "bar strong" : "bar"} style={{ width }} aria-hidden="true" />;
}
