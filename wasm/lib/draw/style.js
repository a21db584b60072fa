// The look of a diagram, shared by the page and every export.
import { nodeName } from "./answers.js";
import { printable, roomFor, shortened } from "./text.js";

/** @import { GraphArc, GraphNode } from "./graph.js" */

export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";
export const FONT_SIZE = { label: 15, verdict: 13, caption: 13, detail: 12, arc: 11 };
export const INK = {
  paper: "#ffffff",
  text: "#1a2030",
  soft: "#535d72",
  arc: "#66718a",
  warning: "#855000",
};

/** @typedef {{ fill: string, stroke: string, text: string }} Colours */

/** @type {Record<GraphNode["kind"], Colours>} */
const NODE_COLOURS = {
  test: { fill: "#ebeeff", stroke: "#3b4fd4", text: INK.text },
  true: { fill: "#e0f5ec", stroke: "#0b6e4f", text: "#0b6e4f" },
  false: { fill: "#fdebee", stroke: "#b02a45", text: "#b02a45" },
  open: { fill: "#fff3d9", stroke: INK.warning, text: INK.warning },
  folded: { fill: "#eef0f5", stroke: "#8690a3", text: INK.text },
  setup: { fill: INK.paper, stroke: INK.soft, text: INK.text },
  outcome: { fill: "#e2f3f9", stroke: "#0b6b8c", text: INK.text },
};

/**
 * For named outcomes, which are neither good nor bad. Each has a mark too: a path around 0,0.
 * @type {(Colours & { mark: string })[]}
 */
export const OUTCOME_COLOURS = [
  ["#e2f3f9", "#0b6b8c", "M-4.5,0a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0 -9,0"],
  ["#fdeedd", "#b45309", "M-4,-4h8v8h-8z"],
  ["#fbe9fa", "#a3289b", "M0,-5l5,9h-10z"],
  ["#eff5d8", "#566b00", "M0,-5.5l5.5,5.5l-5.5,5.5l-5.5,-5.5z"],
  ["#eee8fd", "#6736c4", "M-1.6,-5h3.2v3.4h3.4v3.2h-3.4v3.4h-3.2v-3.4h-3.4v-3.2h3.4z"],
  ["#eef0f5", "#535d72", "M0,5l5,-9h-10z"],
].map(([fill, stroke, mark]) => ({ fill, stroke, mark, text: INK.text }));

export const MARK_ROOM = 14;
export const ARC_LINE_HEIGHT = 15;
const THINNEST_ARC = 1.25;
const THICKEST_ARC = 6;

/**
 * Sizes and gaps. The compact ones get more of a diagram onto a projector. `across` is between
 * neighbours, and `along` from a node to its successors.
 */
export const SPACING = {
  roomy: { padding: 24, tall: 48, short: 36, leaf: 26, across: 16, along: 40 },
  compact: { padding: 14, tall: 40, short: 30, leaf: 22, across: 7, along: 22 },
};
/** @typedef {typeof SPACING.roomy} Spacing */

/** @param {Pick<GraphNode, "kind">} node */
export function isLeaf({ kind }) {
  return kind === "true" || kind === "false" || kind === "outcome";
}

/** @param {Pick<GraphNode, "kind" | "tone" | "hidden" | "tied">} node */
export function coloursOf({ kind, tone, hidden, tied }) {
  if (tied) return NODE_COLOURS.setup;
  if (hidden) return { fill: INK.paper, stroke: INK.soft, text: INK.soft };
  return tone === undefined ? NODE_COLOURS[kind] : OUTCOME_COLOURS[tone];
}

/**
 * Names a node's colours.
 * @param {Pick<GraphNode, "kind" | "tone" | "tied">} node
 */
export function styleName({ kind, tone, tied }) {
  return tied ? "tie" : kind + (tone ?? "");
}

/** @param {Pick<GraphArc, "weight">} arc */
export function arcWidth({ weight }) {
  return round(THINNEST_ARC + (THICKEST_ARC - THINNEST_ARC) * weight);
}

/**
 * What is written on an arc, line by line.
 * @param {GraphArc} arc
 */
export function arcLines({ caption, label }) {
  return [caption, label].filter((line) => line !== undefined);
}

/** @param {GraphArc} arc */
export function arcTextSize(arc) {
  const { caption = "", label = "" } = arc;
  const width = Math.max(roomFor(caption, FONT_SIZE.caption), roomFor(label, FONT_SIZE.arc));
  return { width: Math.ceil(width), height: arcLines(arc).length * ARC_LINE_HEIGHT };
}

/**
 * @param {GraphArc} arc
 * @param {number} longestLabel
 */
export function withShortCaption(arc, longestLabel) {
  return arc.caption ? { ...arc, caption: shortened(arc.caption, longestLabel) } : arc;
}

/**
 * Adds the label as it is drawn, and the size of the node's box.
 * @param {GraphNode} node
 * @param {number} longestLabel
 */
export function measured(node, longestLabel, { padding, tall, short, leaf } = SPACING.roomy) {
  const shown = printable(nodeName(node, longestLabel));
  if (isLeaf(node)) {
    const mark = node.tone === undefined ? 0 : MARK_ROOM;
    const room = roomFor(shown, FONT_SIZE.verdict, { padding, bold: true }) + mark;
    const width = node.kind === "outcome" ? Math.max(52, room) : 52;
    if (!node.detail) return { ...node, shown, width: Math.ceil(width), height: leaf };
    const below = roomFor(node.detail, FONT_SIZE.detail, { padding }) + mark;
    const height = leaf + ARC_LINE_HEIGHT;
    return { ...node, shown, width: Math.ceil(Math.max(width, below)), height };
  }
  const width = Math.max(
    32 + padding,
    roomFor(shown, FONT_SIZE.label, { padding, bold: true }),
    roomFor(node.detail ?? "", FONT_SIZE.detail, { padding }),
  );
  return { ...node, shown, width: Math.ceil(width), height: node.detail ? tall : short };
}

/** @param {number} length */
export function round(length) {
  return Math.round(length * 100) / 100;
}
