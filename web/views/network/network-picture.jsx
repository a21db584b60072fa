import { useMemo } from "preact/hooks";
import { Drawing } from "../../diagram/drawing.jsx";
import { projectorScale } from "../../diagram/fitting.js";
import { useOnScreen } from "../../diagram/on-screen.js";
import { Picture } from "../../diagram/picture.jsx";
import { useLayout } from "../../diagram/use-layout.js";
import { presenting } from "../../state/index.js";
import { formatCost, plural } from "../../ui/index.js";
import { isObservable } from "./use-network.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Graph } from "#library/draw" */
/** @import { BoundNode } from "./use-network.js" */

const LONGEST_STATE = 18;

/** @param {BoundNode} node */
function detailOf({ test }) {
  if (!test || test.hidden) return "hidden";
  if (test.answers.length > 0) return `any state · cost ${formatCost(test.cost)}`;
  if (test.state === null) return "= which state?";
  const letters = [...test.state];
  const state =
    letters.length > LONGEST_STATE
      ? `${letters.slice(0, LONGEST_STATE - 1).join("")}…`
      : test.state;
  return `= ${state} · cost ${formatCost(test.cost)}`;
}

/**
 * @param {BoundNode[]} nodes
 * @returns {Graph}
 */
function graphOf(nodes) {
  return {
    unordered: true,
    nodes: nodes.map((node, index) => ({
      id: `node${index}`,
      index,
      kind: isObservable(node) ? "test" : "open",
      hidden: !isObservable(node),
      label: node.name,
      detail: detailOf(node),
    })),
    arcs: nodes.flatMap(({ parents }, index) =>
      parents.map((parent) => ({
        from: `node${parent}`,
        to: `node${index}`,
        value: true,
        weight: 0.05,
        arrow: true,
      })),
    ),
  };
}

/**
 * @param {object} props
 * @param {BoundNode[]} props.nodes
 * @param {string} props.selected A node's name.
 * @param {(name: string) => void} props.onSelect
 * @param {ComponentChildren} props.children Controls for the picture's corner.
 */
export function NetworkPicture({ nodes, selected, onSelect, children }) {
  const graph = useMemo(() => graphOf(nodes), [nodes]);
  const compact = presenting.value;
  const {
    value: scene,
    error,
    pending,
  } = useLayout((place) => place(graph, { compact }), [graph, compact]);
  useOnScreen(
    useMemo(() => {
      if (!scene || pending) return undefined;
      const title = `Bayesian network of ${plural(nodes.length, "node")}`;
      const description =
        "An arrow leads from a node to each that depends on it. Dashed nodes are hidden.";
      return {
        label: "The network",
        picture: { title, description, draw: () => graph },
        graph,
        scene,
      };
    }, [scene, pending]),
  );
  const labels = new Map(scene?.nodes.map(({ id, label }) => [id, label]));

  /** @param {Omit<Graph["nodes"][number], "kind">} node */
  function describe({ id, label, detail }) {
    const parents = scene?.arcs.filter(({ to }) => to === id).map(({ from }) => labels.get(from));
    return `${label} ${detail}${parents?.length ? `, depends on ${parents.join(", ")}` : ""}`;
  }

  const focus =
    scene?.nodes.find(({ label }) => label === selected) ??
    (presenting.value ? scene?.nodes[0] : undefined);
  const overlay = (
    <>
      {children}
      {error && <p class="note error network-legend">{error.message}</p>}
      {!error && (
        <p class="network-legend muted small">
          <span class="network-key" /> observable <span class="network-key is-hidden" /> hidden
        </p>
      )}
    </>
  );
  return (
    <Picture
      label="Bayesian network"
      scene={scene}
      focusId={focus?.id}
      readable={presenting.value ? projectorScale(nodes.length) : undefined}
      busy={pending}
      overlay={overlay}
    >
      {scene && (
        <g class="network">
          <Drawing
            scene={scene}
            walks={{ describe }}
            lit={undefined}
            isSelected={({ label }) => label === selected}
            isButton={() => true}
            onPress={({ label }) => onSelect(label)}
          />
        </g>
      )}
    </Picture>
  );
}
