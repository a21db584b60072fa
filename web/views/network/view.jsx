import { answer, input, inspection, viewSetting } from "../../state/index.js";
import { plural, TaskStatus } from "../../ui/index.js";
import {
  AssumedDiagram,
  Comparison,
  pictureChoice,
  useIndependence,
} from "../common/independence.jsx";
import { Side } from "../common/side.jsx";
import { useReveal } from "../common/use-reveal.js";
import { NetworkPicture } from "./network-picture.jsx";
import { NodePanel } from "./node-panel.jsx";
import { isObservable, useNetwork } from "./use-network.js";
import "./view.css";

/** @import { BoundNode } from "./use-network.js" */

/** Beyond this, a layout takes long and shows a tangle. */
const MOST_DRAWN = 500;

const picture = pictureChoice("network", "Network", "Diagram assuming independence");
const selected = viewSetting("network.node", "", (value) => typeof value === "string");

export default function NetworkView() {
  const { task, nodes } = useNetwork();
  const read = inspection.value;
  const usable =
    read?.value.errors.length === 0 && read.input.network !== "" ? read.input : undefined;
  const comparison = useIndependence(usable);
  const { panel, arm } = useReveal(selected.value);
  if (!nodes) {
    return (
      <div class="view">
        {input.value.formula.trim() !== "" && task.error ? null : (
          <TaskStatus task={task} label="Reading the network…" />
        )}
      </div>
    );
  }

  const solved = answer.value;
  const assumed = comparison.value;
  const choice = assumed && picture.control();
  return (
    <div class="split">
      {assumed && picture.showsAssumed() ? (
        <AssumedDiagram assumed={assumed}>{choice}</AssumedDiagram>
      ) : nodes.length > MOST_DRAWN ? (
        <div class="empty">
          {choice}
          <p>With {plural(nodes.length, "node")}, the network is too large to draw.</p>
        </div>
      ) : (
        <NetworkPicture
          nodes={nodes}
          selected={selected.value}
          onSelect={(name) => {
            arm();
            selected.value = name;
          }}
        >
          <div class="diagram-controls">{choice}</div>
        </NetworkPicture>
      )}
      <Side label="About the network">
        <Comparison
          task={comparison}
          result={solved?.input === usable ? solved?.result : undefined}
        />
        <NodeSection nodes={nodes} panel={panel} />
        {read?.value.variables.some(({ detects }) => detects) && (
          <p class="muted small">
            The imperfect tests of the cost table are not drawn. Each depends only on what it
            detects.
          </p>
        )}
      </Side>
    </div>
  );
}

/** @param {{nodes: BoundNode[], panel: import("preact").Ref<HTMLElement>}} props */
function NodeSection({ nodes, panel }) {
  const node = nodes.find(({ name }) => name === selected.value);
  return (
    <section class="stack side-section" aria-labelledby="network-node" ref={panel}>
      <h2 id="network-node">Node</h2>
      <select
        aria-labelledby="network-node"
        value={node?.name ?? ""}
        onChange={({ currentTarget }) => (selected.value = currentTarget.value)}
      >
        <option value="">Choose a node…</option>
        {nodes.map((one) => (
          <option key={one.name} value={one.name}>
            {isObservable(one) ? one.name : `${one.name} (hidden)`}
          </option>
        ))}
      </select>
      {node ? (
        <NodePanel node={node} nodes={nodes} />
      ) : (
        <p class="muted small">Select a node to see its probabilities, or to make it observable.</p>
      )}
    </section>
  );
}
