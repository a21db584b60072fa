import { formatPercent } from "../../ui/index.js";
import { briefCost, Remaining, Trail } from "../common/pieces.jsx";

/**
 * The tests that can be run at one branch.
 * @param {object} props
 * @param {import("../../../wasm/lib/index.js").Branch} props.branch
 * @param {(variable: string) => void} props.onChoose
 */
export function Chooser({ branch, onChoose }) {
  const chosen = "variable" in branch.node ? branch.node.variable : undefined;
  return (
    <div class="tight chooser">
      <Trail outcomes={branch.path} />
      <Remaining formula={branch.remaining} />
      <div class="candidates" role="group" aria-label="Tests to choose from">
        {branch.candidates.map(({ name, cost, probability }) => (
          <button
            key={name}
            class="button"
            aria-pressed={chosen === undefined ? undefined : name === chosen}
            onClick={() => onChoose(name)}
          >
            <strong>{name}</strong>{" "}
            <span class="muted small">
              costs {briefCost(cost)} · {formatPercent(probability)} true
            </span>
          </button>
        ))}
      </div>
    </div>
  );
}
