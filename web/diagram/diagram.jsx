import { useMemo, useRef, useState } from "preact/hooks";
import { formatCount } from "../../wasm/lib/draw/format.js";
import { diagramGraph } from "../../wasm/lib/draw/graph.js";
import { Drawing } from "./drawing.jsx";
import { GraphWalks } from "./graph-walks.js";
import { Picture } from "./picture.jsx";
import { useLayout } from "./use-layout.js";
import { usePathChances } from "./use-path-chances.js";
import "./diagram.css";

/** @import { SceneNode } from "./drawing.jsx" */
/** @import { DiagramProps, Folding } from "./types.js" */

// A diagram of up to WHOLE tests opens whole, and a larger one on its FOLDED likeliest.
const WHOLE = 40;
const FOLDED = 20;
export const MOST_TESTS = 1280;

/** @type {Folding} */
export const AS_OPENED = { maxTests: 0, unfolded: [] };

/** @param {DiagramProps} props */
export function Diagram(props) {
  const { diagram, variables, flow, path, selected, onSelect, notes, tree, arcChances } = props;
  const own = useState(AS_OPENED);
  const [folding, setFolding] = props.folding ?? own;
  const anchor = useRef(/** @type {string | null} */ (null));

  const wanted = useMemo(() => {
    const draw = (
      /** @type {number} */ maxTests,
      /** @type {import("../../wasm/lib/draw/graph.js").GraphOptions} */ more = {},
    ) =>
      diagramGraph(
        { diagram, variables, flow },
        { tree, notes, arcLabels: arcChances, maxTests, ...more },
      );
    const opening = draw(WHOLE).nodes.some(isFolded) ? FOLDED : WHOLE;
    return draw(folding.maxTests || opening, { unfolded: folding.unfolded, path });
  }, [diagram, variables, flow, tree, arcChances, JSON.stringify([notes, folding, path])]);
  // Most changes of path leave the graph as it is, and then need no new layout.
  const steady = useMemo(() => wanted, [JSON.stringify(wanted)]);
  const { graph, waiting } = usePathChances(steady, tree && arcChances ? props.input : undefined);

  const { scene, error, pending, retry } = useLayout(graph);
  const walks = useMemo(() => scene && new GraphWalks(scene), [scene]);
  const lit = path && walks?.along(path);

  function onPress(/** @type {SceneNode} */ node) {
    if (pending || !walks || node.index === undefined) return;
    const way = walks.pathTo(node.id);
    if (!isFolded(node)) return onSelect?.(node.index, way);
    anchor.current = node.id;
    setFolding({ ...folding, unfolded: [...folding.unfolded, way] });
  }

  const isSelected = (/** @type {SceneNode} */ { id, index, kind }) =>
    index === selected &&
    (lit ? id === lit.ids.at(-1) || (!tree && kind !== "true" && kind !== "false") : true);
  const isButton = (/** @type {SceneNode} */ node) =>
    isFolded(node) || (Boolean(onSelect) && (node.kind === "test" || node.kind === "open"));

  const overlay = (
    <>
      <div class="diagram-controls">
        {props.children}
        <FoldingControls graph={graph} folding={folding} onChange={setFolding} />
      </div>
      <Legend weighted={Boolean(flow)} />
      {error && (
        <p class="note error diagram-error" role="alert">
          The diagram could not be laid out. {error.message}{" "}
          <button class="button small" onClick={retry}>
            Try again
          </button>
        </p>
      )}
    </>
  );
  return (
    <Picture
      label={props.label ?? "Decision diagram"}
      scene={scene}
      focusId={lit?.ids.at(-1)}
      anchor={anchor}
      busy={pending || waiting}
      overlay={overlay}
      hasTopControls={Boolean(props.children) || graph.nodes.some(isFolded)}
    >
      {scene && walks && <Drawing {...{ scene, walks, lit, isSelected, isButton, onPress }} />}
    </Picture>
  );
}

const isFolded = (/** @type {{kind: string}} */ node) => node.kind === "folded";

/**
 * @param {object} props
 * @param {import("../../wasm/lib/draw/graph.js").Graph} props.graph
 * @param {Folding} props.folding
 * @param {(folding: Folding) => void} props.onChange
 */
function FoldingControls({ graph, folding, onChange }) {
  const shown = graph.nodes.filter(({ kind }) => kind === "test").length;
  const hasMore = graph.nodes.some(isFolded);
  const changed = folding.maxTests > 0 || folding.unfolded.length > 0;
  if (!hasMore && (!changed || shown <= WHOLE)) return null;
  const more = () => onChange({ ...folding, maxTests: Math.min(2 * shown, MOST_TESTS) });
  return (
    <div class="diagram-folding small">
      <span class="muted" role="status">
        {hasMore ? `${formatCount(shown)} likeliest tests` : "All tests"}
      </span>
      <button
        class="button small"
        disabled={!hasMore || folding.maxTests === MOST_TESTS}
        onClick={more}
      >
        More
      </button>
      <button class="button small" disabled={!changed} onClick={() => onChange(AS_OPENED)}>
        Fold
      </button>
    </div>
  );
}

/** @param {{weighted: boolean}} props */
function Legend({ weighted }) {
  return (
    <p class="diagram-legend">
      <span>
        <i class="key" /> true
      </span>
      <span>
        <i class="key dashed" /> false
      </span>
      {weighted && (
        <span class="wide-only">
          <i class="key thick" /> likelier
        </span>
      )}
    </p>
  );
}
