import { openView } from "../../state/index.js";
import { formatCount, plural } from "../../ui/index.js";
import { isObservable, useNetwork } from "./use-network.js";

/** One line for the input pane, which lists any faults of the network itself. */
export default function NetworkSummary() {
  const { task, nodes } = useNetwork();
  if (!nodes) return <span data-busy={task.running || undefined} />;
  const observable = nodes.filter(isObservable).length;
  return (
    <div class="row">
      <p class="muted small">
        {plural(nodes.length, "node")}: {formatCount(observable)} observable,{" "}
        {formatCount(nodes.length - observable)} hidden.
      </p>
      <button class="button small" onClick={() => openView("network")}>
        Show the network
      </button>
    </div>
  );
}
