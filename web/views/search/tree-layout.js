import { formatCost } from "../../ui/index.js";
import { PRUNING_MARKS } from "./narration.js";
import { shorten } from "./search-tree.js";

/** @import { TraceStep } from "../../../wasm/lib/index.js" */
/** @import { TreeNode } from "./search-tree.js" */

/**
 * A node as it is drawn at one step. Lengths are in sixteenths of a rem.
 * @typedef {object} Box
 * @property {TreeNode} node
 * @property {string} text
 * @property {string} note How it was settled.
 * @property {TraceStep["kind"] | "open"} state
 * @property {boolean} folded
 * @property {number} width
 * @property {number} span The width of everything below it.
 * @property {number} x
 * @property {number} y
 * @property {Box[]} children
 */

const MARGIN = 26;
const LEVEL = 46;
const GAP = 10;
const LETTER = 7.9;
const NOTE_LETTER = 6.8;
const LONGEST_LABEL = { formula: 28, variable: 14 };

/** @param {TraceStep} step */
function noteOf({ kind, line, cost }) {
  const amount = formatCost(cost, 3);
  if (kind === "prune") return `✕ ${PRUNING_MARKS[line - 1]}`;
  if (kind === "cache-hit") return `cache ${amount}`;
  if (kind === "bound-hit") return `cache ≥${amount}`;
  if (kind === "improve") return `✓ ${amount}`;
  return kind === "verdict" ? "" : amount;
}

const spanOf = (/** @type {Box[]} */ boxes) => boxes.reduce((sum, box) => sum + box.span, 0);

/**
 * @param {TreeNode} node
 * @param {TraceStep[]} steps
 * @param {number} now
 * @param {number} foldBefore What was settled before this step is drawn without its subtree.
 * @returns {Box}
 */
function measure(node, steps, now, foldBefore) {
  const folded = node.end < foldBefore && node.children.length > 0;
  const children = (folded ? [] : node.children)
    .filter((child) => child.start <= now)
    .map((child) => measure(child, steps, now, foldBefore));
  const settled = node.end <= now ? steps[node.end] : undefined;
  const text = shorten(node.label, LONGEST_LABEL[node.type]);
  const note = settled ? noteOf(settled) : "";
  const width = Math.max(26, [...text].length * LETTER + (node.type === "variable" ? 24 : 14));
  const noteWidth = note.length * NOTE_LETTER;
  // A note goes below a leaf and beside any other node.
  const own = children.length > 0 ? width + 2 * noteWidth : Math.max(width, noteWidth);
  const span = Math.max(own + GAP, spanOf(children));
  const state = settled?.kind ?? "open";
  return { node, text, note, state, folded, width, span, x: 0, y: 0, children };
}

/**
 * @param {Box} box
 * @param {number} left
 * @param {number} y
 * @returns {Box[]}
 */
function place(box, left, y) {
  Object.assign(box, { x: left + box.span / 2, y });
  let next = left + (box.span - spanOf(box.children)) / 2;
  const below = box.children.flatMap((child) => {
    next += child.span;
    return place(child, next - child.span, y + LEVEL);
  });
  return [box, ...below];
}

/**
 * The tree at step `now`, with the oldest subtrees folded until it fits `room`, if it can.
 * @param {TreeNode} root
 * @param {TraceStep[]} steps
 * @param {number} now
 * @param {number} room
 */
export function layOutTree(root, steps, now, room) {
  let [low, high] = [0, now];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (measure(root, steps, now, middle).span + GAP <= room) high = middle;
    else low = middle + 1;
  }
  const top = measure(root, steps, now, low);
  const boxes = place(top, GAP / 2, MARGIN);
  return {
    boxes,
    width: top.span + GAP,
    height: Math.max(...boxes.map(({ y }) => y)) + 1.5 * MARGIN,
  };
}
