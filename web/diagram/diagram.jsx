import { useMemo, useRef, useState } from "preact/hooks";
import { formatCount, isLeaf } from "#library/draw";
import { countKind, countTests, description } from "#library/export";
import { presenting } from "../state/index.js";
import { useSize } from "../ui/use-size.js";
import { Drawing } from "./drawing.jsx";
import { GraphWalks } from "./graph-walks.js";
import { useOnScreen } from "./on-screen.js";
import { Picture } from "./picture.jsx";
import { useScene } from "./use-scene.js";
import "./diagram.css";

/** @import { Graph, SceneNode } from "#library/draw" */
/** @import { DiagramProps, Folding } from "./types.js" */

export const MOST_TESTS = 1280;

/** @type {Folding} */
export const AS_OPENED = { maxTests: 0, unfolded: [] };

/** @param {DiagramProps} props */
export function Diagram(props) {
  const { strategy, title, data, path, selected, onSelect, unfoldsOpen = false, tree } = props;
  const label = props.label ?? "Decision diagram";
  const own = useState(AS_OPENED);
  const [folding, setFolding] = props.folding ?? own;
  const anchor = useRef(/** @type {string | null} */ (null));
  const [room, setRoom] = useState(
    /** @type {import("./camera.js").Size | undefined} */ (undefined),
  );

  const { value: drawn, error, pending, retry, readable } = useScene(props, folding, room);
  const scene = drawn?.scene;
  const walks = useMemo(() => scene && new GraphWalks(scene), [scene]);
  const way = path && walks?.along(path);
  const lit = props.unlit ? undefined : way;

  useOnScreen(
    useMemo(() => {
      if (!drawn || pending) return undefined;
      const { graph, direction, drawWhole: draw } = drawn;
      const tests = tree ? undefined : countTests(strategy.diagram);
      const picture = { title, description: description(strategy), tests, direction, draw };
      return { label, picture, graph, scene, data: data ?? { title, ...strategy } };
    }, [drawn, pending, title, data]),
  );

  const unfolds = (/** @type {SceneNode} */ { kind }) =>
    kind === "folded" || (kind === "open" && unfoldsOpen);

  function onPress(/** @type {SceneNode} */ node) {
    if (pending || !walks || node.index === undefined) return;
    const answers = walks.pathTo(node.id);
    if (!unfolds(node)) return onSelect?.(node.index, answers);
    anchor.current = node.id;
    setFolding({ ...folding, unfolded: [...folding.unfolded, answers] });
  }

  const isSelected = (/** @type {SceneNode} */ node) =>
    node.index === selected && (!lit || node.id === lit.ids.at(-1) || (!tree && !isLeaf(node)));
  const isButton = (/** @type {SceneNode} */ node) =>
    unfolds(node) ||
    (Boolean(onSelect) &&
      (isLeaf(node)
        ? Boolean(props.selectsOutcomes)
        : node.kind === "test" || node.kind === "open"));

  const controls = useRef(/** @type {HTMLDivElement | null} */ (null));
  const controlsHeight = useSize(controls).height;
  const changed = folding.maxTests > 0 || folding.unfolded.length > 0;
  const legend = drawn && <Legend graph={drawn.graph} weighted={Boolean(strategy.flow)} />;
  const overlay = (
    <>
      <div class="diagram-controls" ref={controls}>
        {props.children}
        {presenting.value && legend}
        {drawn && <FoldingControls graph={drawn.graph} {...{ folding, changed, setFolding }} />}
      </div>
      {!presenting.value && legend}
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
      {...{ label, scene, anchor, overlay, readable, controlsHeight }}
      focusId={way?.ids.at(-1) ?? (readable && !changed ? walks?.root : undefined)}
      busy={pending}
      sideways={drawn?.direction === "right"}
      onRoom={setRoom}
      hasTopControls={Boolean(props.children || (drawn && countKind(drawn.graph, "folded")))}
    >
      {scene && walks && <Drawing {...{ scene, walks, lit, isSelected, isButton, onPress }} />}
    </Picture>
  );
}

/**
 * @param {object} props
 * @param {Graph} props.graph
 * @param {Folding} props.folding
 * @param {boolean} props.changed
 * @param {(folding: Folding) => void} props.setFolding
 */
function FoldingControls({ graph, folding, changed, setFolding }) {
  const shown = countKind(graph, "test");
  const hasMore = countKind(graph, "folded") > 0;
  if (!hasMore && !changed) return null;
  const more = () => setFolding({ ...folding, maxTests: Math.min(2 * shown, MOST_TESTS) });
  return (
    <div class="diagram-folding small">
      <span class="muted" role="status">
        {hasMore ? `Likeliest ${formatCount(shown)} shown` : "All shown"}
      </span>
      <button
        class="button small"
        disabled={!hasMore || folding.maxTests === MOST_TESTS}
        onClick={more}
      >
        More
      </button>
      <button class="button small" disabled={!changed} onClick={() => setFolding(AS_OPENED)}>
        Fold
      </button>
    </div>
  );
}

/** @param {{graph: Graph, weighted: boolean}} props */
function Legend({ graph, weighted }) {
  if (graph.arcs.length === 0) return null;
  return (
    <p class="diagram-legend">
      {!graph.arcs.some((arc) => arc.caption) && (
        <>
          <span>
            <i class="key" /> true
          </span>
          <span>
            <i class="key dashed" /> false
          </span>
        </>
      )}
      {weighted && (
        <span class="wide-only">
          <i class="key thick" /> likelier
        </span>
      )}
    </p>
  );
}
