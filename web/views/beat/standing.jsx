import { formatPercent, Stat } from "../../ui/index.js";
import { price } from "../common/pieces.jsx";
import { breachOf } from "./plans.js";

/** @import { CheckedPlan, UncertaintyOptions } from "#library" */

/**
 * What a student's strategy costs so far, and how it stands to the problem's limits.
 * @param {{strategy: CheckedPlan, limits?: UncertaintyOptions}} props
 */
export function Standing({ strategy, limits = {} }) {
  const { expectedCost, openBranches, branches, mistakes, worstCost } = strategy;
  if (branches.length === 1 && openBranches === 1) {
    return (
      <p class="muted">
        {mistakes
          ? "At each open branch, choose a test or stop and guess."
          : "Choose a test at each open branch until every path is settled."}{" "}
        {aimOf(limits)}
      </p>
    );
  }
  const breach = breachOf(strategy);
  const outOf = (/** @type {number | undefined} */ limit, format = price) =>
    limit !== undefined && <span class="muted small"> at most {format(limit)}</span>;
  return (
    <div class="tight" aria-live="polite">
      <div class="stats">
        <Stat label={openBranches > 0 ? "Expected cost so far" : "Your expected cost"}>
          {price(expectedCost)}
        </Stat>
        {openBranches > 0 && <Stat label="Open branches">{openBranches}</Stat>}
        {mistakes && limits.maxMistakes !== undefined && (
          <Stat label="Mistakes">
            {formatPercent(mistakes.chance)}
            {outOf(limits.maxMistakes, formatPercent)}
          </Stat>
        )}
        {worstCost !== undefined && (
          <Stat label="Worst case">
            {price(worstCost)}
            {outOf(limits.maxCost)}
          </Stat>
        )}
      </div>
      {mistakes && mistakes.expectedCost > 0 && (
        <p class="small" data-testid="own-parts">
          Tests {price(Math.max(0, expectedCost - mistakes.expectedCost))} + mistakes{" "}
          {price(mistakes.expectedCost)}, in {formatPercent(mistakes.chance)} of cases
        </p>
      )}
      {breach && <p class="note warning small">{breach}</p>}
      {openBranches === 0 && !breach && (
        <p class="muted small">
          {mistakes
            ? "Verified. Select a test or a guess to replace it."
            : "Verified: it is right in every case. Select a test to replace it."}
        </p>
      )}
    </div>
  );
}

function aimOf(/** @type {UncertaintyOptions} */ { mistakeCost, maxMistakes, maxCost, minimize }) {
  if (minimize) return "Make the costliest path as cheap as you can, and then the average.";
  const terms = [
    mistakeCost !== undefined && "with the price of mistakes counted",
    maxMistakes !== undefined && `with mistakes in at most ${formatPercent(maxMistakes)} of cases`,
    maxCost !== undefined && `with tests for at most ${price(maxCost)} on any path`,
  ].filter(Boolean);
  return `Spend as little as you can, on average${terms.length > 0 ? ", " : ""}${terms.join(" and ")}.`;
}
