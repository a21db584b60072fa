import { FONT_SIZE, INK, NODE_COLOURS, arcWidth, isVerdict, round } from "../draw/style.js";
import { latexText, standIns } from "./latex.js";

/** @import { Scene, SceneArc, SceneNode } from "../draw/graphviz.js" */

/** Makes a test's name 10 points high. */
const POINTS_PER_PIXEL = 10 / FONT_SIZE.label;
/** TeX has no lengths beyond 16,383 points, and PDF viewers no pages beyond 14,400. */
const LONGEST_SIDE = 14000;
const PAGE_MARGIN = 10;

/**
 * @param {string} name
 * @param {string} colour
 */
function defineColour(name, colour) {
  return `\\definecolor{costwise ${name}}{HTML}{${colour.slice(1).toUpperCase()}}`;
}

/**
 * @param {SceneArc} arc
 * @param {number} scale
 */
function arcLines(arc, scale) {
  const [start, ...rest] = arc.points.map((point) => `(${point})`);
  const joints = [".. controls", "and", ".."];
  const route = rest.map((point, index) => `${joints[index % joints.length]} ${point}`);
  const width = round(arcWidth(arc) * scale);
  const line = `\\draw[when ${arc.value}, line width=${width}pt] ${start} ${route.join(" ")};`;
  if (!arc.label) return [line];
  return [line, `\\node[chance] at (${arc.labelX},${arc.labelY}) {${latexText(arc.label)}};`];
}

/**
 * @param {SceneNode} node
 * @param {number} scale
 */
function nodeLine(node, scale) {
  const { kind, shown, detail, x, y, width, height } = node;
  const size = `minimum width=${round(width * scale)}pt, minimum height=${round(height * scale)}pt`;
  const name = `\\textbf{${latexText(shown)}}`;
  const text = detail ? `${name}\\\\{\\footnotesize ${latexText(detail)}}` : name;
  return `\\node[${kind} node, ${isVerdict(node) ? "verdict, " : ""}${size}] at (${x},${y}) {${text}};`;
}

/**
 * @param {Scene} scene
 * @param {number} scale
 */
function pictureLines({ nodes, arcs }, scale) {
  const kinds = [...new Set(nodes.map(({ kind }) => kind))];
  const styles = [
    `x=${scale}pt, y=-${scale}pt, font=\\sffamily`,
    "every node/.style={align=center, inner sep=0pt, rounded corners=5pt}",
    "verdict/.style={rounded corners=8pt, font=\\sffamily\\small}",
    "chance/.style={font=\\sffamily\\scriptsize}",
    "when true/.style={costwise arc}",
    "when false/.style={costwise arc, dashed}",
    ...kinds.map(
      (kind) => `${kind} node/.style={draw=costwise ${kind} line, fill=costwise ${kind}}`,
    ),
  ];
  const body = [
    defineColour("arc", INK.arc),
    ...kinds.flatMap((kind) => [
      defineColour(kind, NODE_COLOURS[kind].fill),
      defineColour(`${kind} line`, NODE_COLOURS[kind].stroke),
    ]),
    ...arcs.flatMap((arc) => arcLines(arc, scale)),
    ...nodes.map((node) => nodeLine(node, scale)),
  ];
  return [
    "\\begin{tikzpicture}[",
    ...styles.map((style) => `    ${style},`),
    "  ]",
    ...body.map((line) => `  ${line}`),
    "\\end{tikzpicture}",
  ];
}

/**
 * A document of one page, as large as its picture.
 * @param {Scene} scene
 * @param {string} title
 */
export function tikzText(scene, title) {
  const fitting = LONGEST_SIDE / Math.max(scene.width, scene.height);
  const scale = Number(Math.min(POINTS_PER_PIXEL, fitting).toPrecision(3));
  const picture = pictureLines(scene, scale).join("\n");
  const [width, height] = [scene.width, scene.height].map(
    (side) => Math.ceil(side * scale) + 2 * PAGE_MARGIN,
  );
  const declarations = standIns(picture).map((line) => `  ${line}`);
  return [
    `% ${title}. Solid arcs are for true and dashed arcs for false.`,
    "% The tikzpicture can be copied into any document that loads TikZ.",
    "\\documentclass{article}",
    `\\usepackage[paperwidth=${width}pt, paperheight=${height}pt, margin=${PAGE_MARGIN}pt]{geometry}`,
    "\\usepackage{tikz}",
    ...(declarations.length > 0
      ? [
          "% Stand-ins for pdfLaTeX. LuaLaTeX and XeLaTeX show the characters, given a font that has them.",
          "\\ifdefined\\DeclareUnicodeCharacter",
          ...declarations,
          "\\fi",
        ]
      : []),
    "\\pagestyle{empty}",
    "\\begin{document}",
    "\\centering",
    picture,
    "\\end{document}",
    "",
  ].join("\n");
}
