// Graphviz sees only sizes and numbers, so no name can confuse it.
import { FONT_SIZE, SPACING, arcLines, arcTextSize, isLeaf, round } from "./style.js";

/** @import { GraphArc, GraphNode } from "./graph.js" */

/** @typedef {[x: number, y: number]} Point */
/** @typedef {{ shown: string, width: number, height: number }} Measures */
/** @typedef {{ nodes: (GraphNode & Measures)[], arcs: GraphArc[], unordered?: boolean }} MeasuredGraph */
/** @typedef {GraphNode & Measures & { x: number, y: number }} SceneNode `x` and `y` are its centre. */
/**
 * @typedef {GraphArc & { points: Point[], path: string, labelX: number, labelY: number }} SceneArc
 *   `points` are its start and then three for each cubic Bézier piece. `path` is the same for SVG.
 */
/** @typedef {{ width: number, height: number, nodes: SceneNode[], arcs: SceneArc[] }} Scene */
/** @typedef {"down" | "right"} Direction */

/**
 * @typedef {object} GraphvizOutput
 * @property {string} bb
 * @property {{ name: string, pos: string }[]} [objects]
 * @property {{ id: string, pos?: string, lp?: string }[]} [edges]
 */

const POINTS_PER_INCH = 72;
const MARGIN = 8;
const TUCK = 4;
const ZERO_WIDTH = 0.556 * FONT_SIZE.arc;
const FEW_MERGES = 2;
/** Beyond this many nodes, straighter arcs and fewer crossings are not worth the wait. */
const LARGE_GRAPH = 600;

/**
 * @param {MeasuredGraph} graph
 * @param {Direction} direction
 */
export function layoutRequest({ nodes, arcs, unordered }, direction, spacing = SPACING.roomy) {
  const numbers = new Map(nodes.map((node, number) => [node.id, number]));
  const labelled = arcs.some((arc) => arcLines(arc).length > 0);
  // False stays on the left, unless that would cost crossings for nothing: where many tests are
  // shared, or where the arcs say their answers.
  const fewMerges = arcs.length - (nodes.length - 1) <= FEW_MERGES;
  const ordered = !unordered && fewMerges && !arcs.some((arc) => arc.caption);
  const gaps =
    spacing === SPACING.roomy
      ? `nodesep=0.22 ranksep=${labelled ? 0.4 : 0.55}`
      : `nodesep=${direction === "right" ? 0.2 : 0.1} ranksep=${labelled ? 0.16 : 0.32}`;
  const lines = [
    `rankdir=${direction === "right" ? "LR" : "TB"} ${gaps}`,
    ordered ? "ordering=out" : "",
    nodes.length > LARGE_GRAPH ? "nslimit=1 nslimit1=1 mclimit=0.2" : "",
    'node [label="" fixedsize=true]',
    `edge [dir=none fontname=Helvetica fontsize=${FONT_SIZE.arc}]`,
  ];
  nodes.forEach((node, number) => {
    const { width, height } = node;
    const size = `width=${width / POINTS_PER_INCH} height=${height / POINTS_PER_INCH}`;
    lines.push(`${number} [shape=${isLeaf(node) && !node.detail ? "ellipse" : "box"} ${size}]`);
  });
  arcs.forEach((arc, number) => {
    lines.push(`${numbers.get(arc.from)} -> ${numbers.get(arc.to)} [id=${number}${roomFor(arc)}]`);
  });
  return `digraph {\n${lines.join("\n")}\n}`;
}

/**
 * A label of zeros, as large as the arc's words.
 * @param {GraphArc} arc
 */
function roomFor(arc) {
  const zeros = "0".repeat(Math.ceil(arcTextSize(arc).width / ZERO_WIDTH) + 2);
  const lines = arcLines(arc).map(() => zeros);
  return lines.length > 0 ? ` label="${lines.join("\\n")}"` : "";
}

/**
 * Lengthens an arc to end under its nodes, or the corners of a thick one would show.
 * @param {Point[]} points
 */
function tuckEnds(points) {
  const last = points.length - 1;
  for (const [end, neighbour] of [
    [0, 1],
    [last, last - 1],
  ]) {
    const [x, y] = points[end];
    const [dx, dy] = [x - points[neighbour][0], y - points[neighbour][1]];
    const stretch = TUCK / (Math.hypot(dx, dy) || 1);
    points[end] = [round(x + dx * stretch), round(y + dy * stretch)];
  }
}

/**
 * @param {MeasuredGraph} graph
 * @param {GraphvizOutput} output
 * @returns {Scene}
 */
export function sceneFrom(graph, { bb, objects = [], edges = [] }) {
  const [left, bottom, right, top] = bb.split(",").map(Number);
  /** @type {(text: string) => Point} */
  const pointOf = (text) => {
    const [x, y] = text.split(",").map(Number);
    return [round(x - left + MARGIN), round(top - y + MARGIN)];
  };

  const centres = new Map(objects.map(({ name, pos }) => [Number(name), pos]));
  const nodes = graph.nodes.map((node, number) => {
    const [x, y] = pointOf(centres.get(number) ?? "0,0");
    return { ...node, x, y };
  });

  const nodesById = new Map(nodes.map((node) => [node.id, node]));
  /** @type {(id: string) => Point} */
  const centreOf = (id) => [nodesById.get(id)?.x ?? 0, nodesById.get(id)?.y ?? 0];
  const routes = new Map(edges.map((edge) => [Number(edge.id), edge]));
  const arcs = graph.arcs.map((arc, number) => {
    const { pos, lp } = routes.get(number) ?? {};
    // Graphviz now and then gives up on routing an arc, which must still be drawn.
    const points =
      pos?.split(" ").map(pointOf) ?? [arc.from, arc.from, arc.to, arc.to].map(centreOf);
    tuckEnds(points);
    const [labelX, labelY] = lp ? pointOf(lp) : points[points.length >> 1];
    const path = `M${points[0]}C${points.slice(1).join(" ")}`;
    return { ...arc, points, path, labelX, labelY };
  });

  const size = { width: right - left + 2 * MARGIN, height: top - bottom + 2 * MARGIN };
  return { ...graph, width: Math.ceil(size.width), height: Math.ceil(size.height), nodes, arcs };
}
