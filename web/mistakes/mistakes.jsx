// One line that says how far the answer may fall short of certainty. Its fields load when it opens.
import { withUnit } from "#library/draw";
import { input, words } from "../state/index.js";
import { lazy } from "../ui/lazy.jsx";
import { percentOf } from "../ui/percent.js";
import { goalFaults, isOpen } from "./state.js";

/** @import { Input } from "../state/types.js" */

const Fields = lazy(
  () => import("./fields.jsx"),
  () => <span data-busy />,
);

/** @type {(input: Input, unit: string) => string} */
function stateOf({ mistakeCost: price, maxMistakes: share, maxCost, minimize }, unit) {
  let mistakes = "none allowed";
  if (share !== undefined) mistakes = `in at most ${percentOf(share)}% of cases`;
  else if (Number(price) >= 0) mistakes = `${withUnit(String(price), unit)} each`;
  else if (price !== undefined)
    mistakes = `${price}`.includes("=") ? "priced by outcome" : "priced";
  if (minimize === "worst") return `${mistakes}; least worst case`;
  return maxCost === undefined ? mistakes : `${mistakes}; cap ${withUnit(`${maxCost}`, unit)}`;
}

export function Mistakes() {
  const hasFault = goalFaults.value.length > 0;
  return (
    <details
      class="fold mistakes"
      open={isOpen.value}
      onToggle={({ currentTarget }) => (isOpen.value = currentTarget.open)}
    >
      <summary>
        Mistakes:{" "}
        <span class={hasFault ? "has-fault" : "muted"}>
          {stateOf(input.value, words.value.unit)}
        </span>
      </summary>
      {isOpen.value && <Fields />}
    </details>
  );
}
