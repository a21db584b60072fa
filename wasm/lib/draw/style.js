// The look of a diagram, shared by the page and every export.
import { printable, shortened, textWidth } from "./text.js";

/** @import { GraphArc, GraphNode } from "./graph.js" */

export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";
export const FONT_SIZE = { label: 15, verdict: 13, detail: 12, arc: 11 };
export const CORNER_RADIUS = 8;
export const INK = { paper: "#ffffff", text: "#1a2030", soft: "#535d72", arc: "#66718a" };

/** @type {Record<GraphNode["kind"], { fill: string, stroke: string, text: string }>} */
export const NODE_COLOURS = {
  test: { fill: "#ebeeff", stroke: "#3b4fd4", text: INK.text },
  true: { fill: "#e0f5ec", stroke: "#0b6e4f", text: "#0b6e4f" },
  false: { fill: "#fdebee", stroke: "#b02a45", text: "#b02a45" },
  open: { fill: "#fff3d9", stroke: "#855000", text: "#855000" },
  folded: { fill: "#eef0f5", stroke: "#8690a3", text: INK.text },
};

const THINNEST_ARC = 1.25;
const THICKEST_ARC = 6;

/** @param {Pick<GraphNode, "kind">} node */
export function isVerdict({ kind }) {
  return kind === "true" || kind === "false";
}

/** @param {Pick<GraphArc, "weight">} arc */
export function arcWidth({ weight }) {
  return round(THINNEST_ARC + (THICKEST_ARC - THINNEST_ARC) * weight);
}

/**
 * Adds the label as it is drawn, and the size of the node's box.
 * @param {GraphNode} node
 * @param {number} longestLabel
 */
export function measured(node, longestLabel) {
  const shown = printable(shortened(node.label, longestLabel));
  if (isVerdict(node)) return { ...node, shown, width: 52, height: 26 };
  const text = Math.max(
    textWidth(shown, FONT_SIZE.label),
    textWidth(node.detail ?? "", FONT_SIZE.detail),
  );
  return {
    ...node,
    shown,
    width: Math.ceil(Math.max(32, text) + 24),
    height: node.detail ? 48 : 36,
  };
}

/** @param {number} length */
export function round(length) {
  return Math.round(length * 100) / 100;
}
