import { input, inspection } from "../../state/index.js";
import { editTable } from "../../table/actions.js";
import { setCells } from "../../table/edit.js";
import { price } from "../common/pieces.jsx";
import { changedValues } from "./changes.js";

/**
 * Drops the changes, or writes them into the cost table.
 * @param {object} props
 * @param {import("#library").Parameter[]} props.changes
 * @param {import("../../state/types.js").Solved} props.before
 */
export function Actions({ changes, before }) {
  const read = inspection.value?.input === input.value ? inspection.value.value : undefined;
  const changed = changes.length > 0;
  // Imperfect tests make a network too, but its priors stand in the cost table.
  const hasPrior = changes.some(
    ({ state, answer }) =>
      state !== undefined &&
      (input.value.network !== "" || (state !== "true" && answer === undefined)),
  );

  function keep() {
    if (!read) return;
    const rows = changes.flatMap(({ kind, name, answer, value }) => {
      const answers = read.variables.find((test) => test.name === name)?.answers ?? [];
      // Of two answers only one has a slider. The other is left the rest.
      const others = answer !== undefined && answers.length === 2 ? answers : [];
      const cleared = others.map((other) => ({ name, answer: other.name, probability: "" }));
      return [...cleared, { name, answer, [kind]: value }];
    });
    editTable(setCells(rows));
    changedValues.value = {};
  }

  return (
    <div class="row">
      <span class="muted small was">
        {changed ? `Was ${price(before.expectedCost)}.` : "Move a slider."}
      </span>
      <button
        class="button small"
        disabled={!changed}
        onClick={() => changedValues.clear("The sliders were reset.")}
      >
        Reset
      </button>
      <button
        class="button small"
        title={hasPrior ? "A prior is part of the network’s file" : "Write into the cost table"}
        disabled={!changed || hasPrior || !read}
        onClick={keep}
      >
        Keep
      </button>
    </div>
  );
}
