// A scene as SVG elements. Presentation attributes give every program the same picture, and
// classes let the page's style sheet override them.
import { answersInFull, nodeName } from "./answers.js";
import { ARC_LINE_HEIGHT, FONT_FAMILY, FONT_SIZE, INK, MARK_ROOM } from "./style.js";
import { OUTCOME_COLOURS, arcTextSize, arcWidth, coloursOf, isLeaf, round } from "./style.js";
import { printable } from "./text.js";

/** @import { Scene, SceneArc, SceneNode } from "./graphviz.js" */

/** @typedef {Record<string, string | number | undefined>} Attributes */
/** @typedef {{ tag: string, attrs: Attributes, children: (SvgElement | string)[] }} SvgElement */

/** How far below the middle of a line its baseline is. Not all programs know dominant-baseline. */
const BASELINE_EMS = 0.35;
const CORNER_RADIUS = 8;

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
  const { id, kind, tone, shown, detail, x, y, width, height } = node;
  const { fill, stroke, text } = coloursOf(node);
  const leafRadius = (height - (detail ? ARC_LINE_HEIGHT : 0)) / 2;
  const textX = tone === undefined ? undefined : MARK_ROOM / 2;
  const [labelY, detailY] = isLeaf(node) ? [-7, 8] : [-8, 10];
  /** @type {(className: string, offset: number) => SvgElement} */
  const box = (className, offset) =>
    element("rect", {
      class: className,
      x: offset - width / 2,
      y: offset - height / 2,
      width,
      height,
      rx: isLeaf(node) ? leafRadius : kind === "setup" ? 0 : CORNER_RADIUS,
      fill,
      stroke,
      "stroke-width": isLeaf(node) ? 1 : 1.5,
      "stroke-dasharray": kind === "open" ? "4 3" : undefined,
    });
  const size = isLeaf(node) ? FONT_SIZE.verdict : FONT_SIZE.label;
  const name = printable(nodeName(node));
  const tooltip = node.description ? `${name}: ${printable(node.description)}` : name;
  const attrs = {
    class: `node ${kind}${node.tied ? " tie" : ""}`,
    "data-id": id,
    "data-tone": tone,
    transform: `translate(${x} ${y})`,
  };
  return element("g", attrs, [
    shown !== tooltip && element("title", {}, [tooltip]),
    kind === "folded" && box("box behind", 4),
    box("box", 0),
    tone !== undefined &&
      element("path", {
        class: "mark",
        d: OUTCOME_COLOURS[tone].mark,
        transform: `translate(${leafRadius - width / 2} 0)`,
        fill: stroke,
      }),
    textElement(shown, {
      class: "label",
      x: textX,
      y: detail ? labelY : 0,
      size,
      "font-weight": "bold",
      fill: text,
    }),
    detail &&
      textElement(printable(detail), {
        class: "detail",
        x: textX,
        y: detailY,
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

/**
 * The words on an arc, on a patch of paper that keeps its line out of them.
 * @param {SceneArc} arc
 */
function arcWords(arc) {
  const { caption, label, thin, labelX: x, labelY: y } = arc;
  const { width, height } = arcTextSize(arc);
  const apart = caption && label ? ARC_LINE_HEIGHT / 2 : 0;
  const patch = { x: round(x - width / 2), y: round(y - height / 2), width, height };
  return [
    height > 0 && element("rect", { class: "patch", ...patch, rx: 4, fill: INK.paper }),
    caption &&
      textElement(printable(caption), {
        class: "answers",
        x,
        y: y - apart,
        size: FONT_SIZE.caption,
        fill: INK.text,
      }),
    label &&
      textElement(printable(label), {
        class: thin ? "chance thin" : "chance",
        x,
        y: y + apart,
        size: FONT_SIZE.arc,
        "font-style": thin ? "italic" : undefined,
        fill: thin ? INK.warning : INK.soft,
      }),
  ];
}

/** An arc ends a little inside its node, so the head stops short of that. */
function arrowHead(/** @type {SceneArc} */ { points }) {
  const [x, y] = points[points.length - 1];
  const [fromX, fromY] =
    [...points].reverse().find(([px, py]) => Math.hypot(x - px, y - py) > 8) ?? points[0];
  const angle = round((Math.atan2(y - fromY, x - fromX) * 180) / Math.PI);
  const transform = `translate(${x} ${y}) rotate(${angle})`;
  return element("path", {
    class: "head",
    d: "M-14,-4.5l11,4.5l-11,4.5z",
    transform,
    fill: INK.arc,
  });
}

/** @param {SceneArc} arc */
export function arcElement(arc) {
  const { from, to, value, answers, caption } = arc;
  const attrs = {
    class: answers ? "arc" : `arc when-${value}`,
    "data-id": `${from}:${answers ? to : value}`,
    "data-from": from,
    "data-to": to,
  };
  const inFull = answers && answersInFull(arc);
  return element("g", attrs, [
    inFull && inFull !== caption && element("title", {}, [printable(inFull)]),
    lineElement(arc),
    arc.arrow && arrowHead(arc),
    ...arcWords(arc),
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
