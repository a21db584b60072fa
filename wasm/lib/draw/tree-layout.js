// A tree needs no Graphviz, which is the largest download by far. Each parent stands over the
// middle of its children, and neighbouring subtrees are as close as their outlines allow.
import { FONT_SIZE, round } from "./style.js";
import { textWidth } from "./text.js";

/** @import { GraphArc } from "./graph.js" */
/** @import { MeasuredGraph, Point, Scene, SceneArc, SceneNode } from "./graphviz.js" */

/** @typedef {[left: number, right: number][]} Outline A subtree's extent in each row, from its root. */

const MARGIN = 8;
const ROW_GAP = 40;
const GAP = 16;
const LABEL_GAP = 6;
const LABEL_RISE = 11;
/** Arcs end this far under their nodes, or the corners of a thick one would show. */
const TUCK = 4;

/**
 * Whether this is a binary tree whose arcs run forward through its nodes, as `diagramGraph` gives.
 * @param {MeasuredGraph} graph
 */
export function isTree({ nodes, arcs }) {
  return (
    nodes.length === arcs.length + 1 &&
    arcs.length % 2 === 0 &&
    arcs.every((arc, at) => arc.to === nodes[at + 1].id && arc.from === arcs[at ^ 1].from) &&
    parentsComeFirst({ nodes, arcs })
  );
}

/** @param {MeasuredGraph} graph */
function parentsComeFirst({ nodes, arcs }) {
  const waiting = new Set([nodes[0].id]);
  return arcs.every((arc, at) => waiting.add(arc.to) && (at % 2 === 1 || waiting.delete(arc.from)));
}

/**
 * @param {MeasuredGraph} tree
 * @returns {Scene}
 */
export function treeScene(tree) {
  const { spreads, outline } = packSubtrees(tree);
  const left = Math.min(...outline.map(([edge]) => edge));
  const right = Math.max(...outline.map(([, edge]) => edge));
  const rowHeight = tree.nodes.reduce((tallest, { height }) => Math.max(tallest, height), 0);

  const root = { ...tree.nodes[0], x: round(MARGIN - left), y: MARGIN + rowHeight / 2 };
  const placed = new Map([[root.id, root]]);
  const arcs = tree.arcs.map((arc, at) => {
    const parent = /** @type {SceneNode} */ (placed.get(arc.from));
    const side = at % 2 === 0 ? -1 : 1;
    const x = round(parent.x + side * spreads[at >> 1]);
    const child = { ...tree.nodes[at + 1], x, y: parent.y + rowHeight + ROW_GAP };
    placed.set(child.id, child);
    return route(arc, parent, child, side);
  });

  const nodes = [...placed.values()];
  const bottom = nodes.reduce((lowest, { y, height }) => Math.max(lowest, y + height / 2), 0);
  return {
    width: Math.ceil(right - left + 2 * MARGIN),
    height: Math.ceil(bottom + MARGIN),
    nodes,
    arcs,
  };
}

/**
 * How far each pair of children stands from its parent, from the leaves up.
 * @param {MeasuredGraph} tree
 */
function packSubtrees({ nodes, arcs }) {
  /** @type {Map<string, Outline>} */
  const outlines = new Map();
  nodes.forEach(({ id, width }, at) => {
    const half = Math.max(width / 2, labelRoom(arcs[at - 1]));
    outlines.set(id, [[-half, half]]);
  });
  const outlineOf = (/** @type {string} */ id) => /** @type {Outline} */ (outlines.get(id));

  const spreads = [];
  for (let at = arcs.length - 2; at >= 0; at -= 2) {
    const [first, second] = [outlineOf(arcs[at].to), outlineOf(arcs[at + 1].to)];
    const overlaps = first.slice(0, second.length).map(([, edge], row) => edge - second[row][0]);
    const spread = (Math.max(...overlaps) + GAP) / 2;
    spreads.push(spread);
    for (let row = 0; first[row] || second[row]; row++) {
      outlineOf(arcs[at].from).push([
        first[row] ? first[row][0] - spread : second[row][0] + spread,
        second[row] ? second[row][1] + spread : first[row][1] - spread,
      ]);
    }
  }
  return { spreads: spreads.reverse(), outline: outlineOf(nodes[0].id) };
}

/** @param {GraphArc | undefined} arc */
function labelRoom(arc) {
  return arc?.label ? LABEL_GAP + textWidth(arc.label, FONT_SIZE.arc) : 0;
}

/**
 * @param {GraphArc} arc
 * @param {SceneNode} parent
 * @param {SceneNode} child
 * @param {number} side -1 for the left child, 1 for the right.
 * @returns {SceneArc}
 */
function route(arc, parent, child, side) {
  const x = round(parent.x + (side * parent.width) / 5);
  const top = parent.y + parent.height / 2;
  const bottom = child.y - child.height / 2;
  const bend = (bottom - top) * 0.6;
  /** @type {Point[]} */
  const points = [
    [x, top - TUCK],
    [x, round(top + bend)],
    [child.x, round(bottom - bend)],
    [child.x, bottom + TUCK],
  ];
  const labelX = round(child.x + (side * (labelRoom(arc) + LABEL_GAP)) / 2);
  return {
    ...arc,
    points,
    path: `M${points[0]}C${points.slice(1).join(" ")}`,
    labelX,
    labelY: bottom - LABEL_RISE,
  };
}
