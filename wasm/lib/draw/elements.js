// A scene as SVG elements. Presentation attributes give every program the same picture, and
// classes let the page's style sheet override them.
import { CORNER_RADIUS, FONT_FAMILY, FONT_SIZE, INK, NODE_COLOURS } from "./style.js";
import { arcWidth, isVerdict, round } from "./style.js";
import { printable } from "./text.js";

/** @import { Scene, SceneArc, SceneNode } from "./graphviz.js" */

/** @typedef {Record<string, string | number | undefined>} Attributes */
/** @typedef {{ tag: string, attrs: Attributes, children: (SvgElement | string)[] }} SvgElement */

/** How far below the middle of a line its baseline is. Not all programs know dominant-baseline. */
const BASELINE_EMS = 0.35;

/**
 * @param {string} tag
 * @param {Attributes} attrs
 * @param {(SvgElement | string | false | undefined)[]} [children] Empty ones are left out.
 * @returns {SvgElement}
 */
export function element(tag, attrs, children = []) {
  return { tag, attrs, children: children.flatMap((child) => child || []) };
}

/**
 * @param {string} content
 * @param {{ x?: number, y: number, size: number } & Attributes} attributes `y` is its middle.
 */
export function textElement(content, { y, size, ...attrs }) {
  return element("text", { ...attrs, y: round(y + size * BASELINE_EMS), "font-size": size }, [
    content,
  ]);
}

/**
 * Drawn around the origin and moved into place.
 * @param {SceneNode} node
 */
export function nodeElement(node) {
  const { id, kind, label, shown, detail, x, y, width, height } = node;
  const { fill, stroke, text } = NODE_COLOURS[kind];
  /** @type {(className: string, offset: number) => SvgElement} */
  const box = (className, offset) =>
    element("rect", {
      class: className,
      x: offset - width / 2,
      y: offset - height / 2,
      width,
      height,
      rx: isVerdict(node) ? height / 2 : CORNER_RADIUS,
      fill,
      stroke,
      "stroke-width": isVerdict(node) ? 1 : 1.5,
      "stroke-dasharray": kind === "open" ? "4 3" : undefined,
    });
  const size = isVerdict(node) ? FONT_SIZE.verdict : FONT_SIZE.label;
  const attrs = { class: `node ${kind}`, "data-id": id, transform: `translate(${x} ${y})` };
  return element("g", attrs, [
    shown !== printable(label) && element("title", {}, [printable(label)]),
    kind === "folded" && box("box behind", 4),
    box("box", 0),
    textElement(shown, {
      class: "label",
      y: detail ? -8 : 0,
      size,
      "font-weight": "bold",
      fill: text,
    }),
    detail &&
      textElement(printable(detail), {
        class: "detail",
        y: 10,
        size: FONT_SIZE.detail,
        fill: INK.soft,
      }),
  ]);
}

/** @param {Pick<SceneArc, "value" | "weight" | "path">} arc */
export function lineElement(arc) {
  const width = arcWidth(arc);
  return element("path", {
    class: "line",
    d: arc.path,
    fill: "none",
    stroke: INK.arc,
    "stroke-width": width,
    "stroke-dasharray": arc.value
      ? undefined
      : `${round(4 + width * 0.8)} ${round(3 + width * 0.3)}`,
  });
}

/** @param {SceneArc} arc */
export function arcElement(arc) {
  const { from, to, value, label, labelX: x, labelY: y } = arc;
  const attrs = {
    class: `arc when-${value}`,
    "data-id": `${from}:${value}`,
    "data-from": from,
    "data-to": to,
  };
  return element("g", attrs, [
    lineElement(arc),
    label &&
      textElement(printable(label), { class: "chance", x, y, size: FONT_SIZE.arc, fill: INK.soft }),
  ]);
}

/** What the elements of nodes and arcs expect to inherit. */
export const sceneAttributes = { "font-family": FONT_FAMILY, "text-anchor": "middle" };

/** @param {Scene} scene */
export function sceneElements({ nodes, arcs }) {
  return element("g", { class: "scene", ...sceneAttributes }, [
    element("g", { class: "arcs" }, arcs.map(arcElement)),
    element("g", { class: "nodes" }, nodes.map(nodeElement)),
  ]);
}
