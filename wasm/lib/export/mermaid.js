import { nodeName } from "../draw/answers.js";
import {
  arcLines,
  arcWidth,
  coloursOf,
  isLeaf,
  styleName,
  withShortCaption,
} from "../draw/style.js";
import { printable } from "../draw/text.js";

/** @import { Graph, GraphNode } from "../draw/graph.js" */

/** Mermaid's default `maxTextSize` and `maxEdges`. */
export const MERMAID_LIMITS = { characters: 50_000, arcs: 500 };

/**
 * Mermaid looks for HTML, Markdown, icons, formulas and directives even inside quotes, so all
 * punctuation that could start one becomes an entity code. So does the space in "direction LR",
 * which would make the whole line a statement. It looks for \n, $$ and :fa- once more after it
 * has read the codes, so an empty tag parts those.
 * @param {string} text
 */
function escaped(text) {
  return printable(text)
    .replace(
      /[!-$&'*:-@[-^`{-~ﬂ¶]|%(?=%)|(?<![a-zA-Z\d])_|^[-+ ]|(?<=^\d+)[.)](?= |$)|(?<=direction)\s/g,
      (character) => `#${character.charCodeAt(0)};`,
    )
    .replace(/#92;(?=n)|#36;(?=#36;)|#58;(?=fa-)/g, "$&<wbr>");
}

/**
 * @param {GraphNode} node
 * @param {number} number
 * @param {number} longestLabel
 */
function nodeLine(node, number, longestLabel) {
  const name = escaped(nodeName(node, longestLabel));
  const text = `"${node.detail ? `${name}<br>${escaped(node.detail)}` : name}"`;
  const shape = isLeaf(node) ? `([${text}])` : node.kind === "setup" ? `[${text}]` : `(${text})`;
  return `n${number}${shape}:::${styleName(node)}Node`;
}

/**
 * @param {Graph} graph
 * @param {string} title
 * @param {import("../draw/graphviz.js").Direction | undefined} direction
 * @param {number} longestLabel
 */
export function mermaidText({ nodes, arcs }, title, direction, longestLabel) {
  const numbers = new Map(nodes.map((node, number) => [node.id, number]));
  const styles = new Map(nodes.map((node) => [styleName(node), coloursOf(node)]));
  const widths = arcs.map((arc) => Math.round(arcWidth(arc)));
  const lines = [
    `accTitle: ${printable(title).replace(/%(?=%)|[<>`]/g, " ")}`,
    ...nodes.map((node, number) => nodeLine(node, number, longestLabel)),
    ...arcs.map((arc) => {
      const words = arcLines(withShortCaption(arc, longestLabel)).map(escaped).join("<br>");
      const link = `${arc.value ? "-->" : "-.->"}${words ? `|"${words}"|` : ""}`;
      return `n${numbers.get(arc.from)} ${link} n${numbers.get(arc.to)}`;
    }),
    ...[...styles].map(
      ([name, { fill, stroke, text }]) =>
        `classDef ${name}Node fill:${fill},stroke:${stroke},color:${text}`,
    ),
    ...[...new Set(widths)].map((width) => {
      const links = widths.flatMap((other, number) => (other === width ? [number] : []));
      return `linkStyle ${links.join(",")} stroke-width:${width}px`;
    }),
  ];
  return `flowchart ${direction === "right" ? "LR" : "TD"}\n${lines.map((line) => `  ${line}\n`).join("")}`;
}
