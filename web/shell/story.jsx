import { computed } from "@preact/signals";
import { examples } from "../state/catalog.js";
import { exampleId, input } from "../state/work.js";
import { answerIsHidden } from "./open-view.js";

export const currentExample = computed(() => examples.find(({ id }) => id === exampleId.value));

export function Story() {
  const example = currentExample.value;
  if (!example) return null;
  const { formula, costs, network } = input.value;
  const edited =
    formula !== example.input.formula ||
    costs !== example.input.costs ||
    network !== example.input.network;
  // It keeps its place through edits, so that the editor does not jump from under the hand.
  return (
    <details class="story" open>
      <summary>
        <h2>{example.title}</h2>
        {edited && <span class="badge">edited</span>}
      </summary>
      <p>{example.story}</p>
      {!answerIsHidden.value && (
        <p>
          <strong>{edited ? "In the original: " : "Notice: "}</strong>
          {example.notice}
        </p>
      )}
      {example.credit && <p class="credit">{example.credit}</p>}
    </details>
  );
}
