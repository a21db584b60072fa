import { editOptions, options } from "../state/index.js";
import { Segmented } from "../ui/index.js";
import { PaperControls } from "./paper-controls.jsx";

/** The library refuses the paper's settings with any other algorithm. */
const DEFAULTS = {
  algorithm: undefined,
  heuristic: undefined,
  multiplier: undefined,
  cache: undefined,
  pruning: undefined,
  beam: undefined,
};

export default function AlgorithmOptions() {
  const isPaper = options.value.algorithm === "paper";
  return (
    <div class="stack">
      <div class="row">
        <Segmented
          label="Algorithm"
          choices={[
            [false, "Fast search"],
            [true, "The paper’s algorithm"],
          ]}
          value={isPaper}
          onChange={(paper) => editOptions(paper ? { algorithm: "paper" } : DEFAULTS)}
        />
      </div>
      {isPaper && <PaperControls value={options.value} onChange={editOptions} />}
    </div>
  );
}
