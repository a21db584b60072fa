import { formatPercent, Stat } from "../../ui/index.js";
import { price, Trail } from "../common/pieces.jsx";
import { choicesOf } from "./losses.js";

/** @import { CheckedPlan as Strategy, Grade } from "#library" */

/**
 * A strategy against the optimum, with the choices that made the difference.
 * @param {{grade: Strategy & Grade, onPick: (branch: number) => void}} props
 */
export function Comparison({ grade, onPick }) {
  const { optimum, excess, losses, branches } = grade;
  return (
    <section class="stack comparison" aria-label="Comparison with the optimum">
      <div class="stats">
        <Stat label="The optimum">{price(optimum)}</Stat>
        <Stat label={grade.openBranches > 0 ? "Lost so far" : "You lose"}>{price(excess)}</Stat>
      </div>
      <p role="status">{summary(grade)}</p>
      {losses.length > 0 && (
        <ol class="losses">
          {losses.map((loss) => {
            const { branch, expected, onceThere } = loss;
            const { path, reach } = branches[branch];
            const { chosen, better, timing } = choicesOf(grade, loss);
            return (
              <li key={branch} class="tight">
                {timing && <span class="badge">{timing}</span>}
                <Trail outcomes={path} />
                <p>
                  <strong>
                    {chosen} loses {price(expected, 3)}.
                  </strong>{" "}
                  It costs {price(onceThere, 3)} more than {better} here
                  {path.length > 0 && `, and ${formatPercent(reach)} of cases come this way`}.
                </p>
                <button class="button small" onClick={() => onPick(branch)}>
                  Change this choice
                </button>
              </li>
            );
          })}
        </ol>
      )}
    </section>
  );
}

/**
 * A share of mistakes is spent across all branches, so only whole strategies can be compared.
 * @param {{result: import("../../state/types.js").Result}} props
 */
export function ComparisonUnderShare({ result: { status, expectedCost, mistakeChance } }) {
  return (
    <section class="stack comparison" aria-label="Comparison with the optimum">
      <div class="stats">
        <Stat label={status === "optimal" ? "The optimum" : "The best found"}>
          {price(expectedCost ?? 0)}
        </Stat>
        <Stat label="Its mistakes">{formatPercent(mistakeChance ?? 0)}</Stat>
      </div>
      <p class="muted small">
        Single choices are graded only where a mistake has a price, since a share holds for all
        branches together.
      </p>
    </section>
  );
}

function summary(/** @type {Strategy & Grade} */ { excess, openBranches, bestCompletion }) {
  if (openBranches === 0) {
    return excess > 0
      ? "The difference was lost here:"
      : "You have matched the solver. No strategy is cheaper.";
  }
  return excess > 0
    ? `Even finished perfectly, your strategy will cost ${price(bestCompletion)}.`
    : "You can still reach the optimum.";
}
