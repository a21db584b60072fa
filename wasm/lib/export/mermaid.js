import { NODE_COLOURS, arcWidth, isVerdict } from "../draw/style.js";
import { printable } from "../draw/text.js";

/** @import { Graph, GraphNode } from "../draw/graph.js" */

/**
 * Mermaid looks for HTML, Markdown, icons, formulas and directives even inside quotes, so all
 * punctuation that could start one becomes an entity code.
 * @param {string} text
 */
function escaped(text) {
  return printable(text).replace(
    /[!-$&'*:-@[-^`{-~ﬂ¶]|%(?=%)|(?<![a-zA-Z\d])_|^[-+ ]|(?<=^\d+)[.)](?= |$)/g,
    (character) => `#${character.charCodeAt(0)};`,
  );
}

/**
 * @param {GraphNode} node
 * @param {number} number
 */
function nodeLine(node, number) {
  const text = node.detail
    ? `${escaped(node.label)}<br>${escaped(node.detail)}`
    : escaped(node.label);
  const shape = isVerdict(node) ? `(["${text}"])` : `("${text}")`;
  return `n${number}${shape}:::${node.kind}Node`;
}

/**
 * @param {Graph} graph
 * @param {string} title
 */
export function mermaidText({ nodes, arcs }, title) {
  const numbers = new Map(nodes.map((node, number) => [node.id, number]));
  const kinds = [...new Set(nodes.map(({ kind }) => kind))];
  const widths = arcs.map((arc) => Math.round(arcWidth(arc)));
  const lines = [
    `accTitle: ${title}`,
    ...nodes.map(nodeLine),
    ...arcs.map(({ from, to, value, label }) => {
      const link = `${value ? "-->" : "-.->"}${label ? `|"${escaped(label)}"|` : ""}`;
      return `n${numbers.get(from)} ${link} n${numbers.get(to)}`;
    }),
    ...kinds.map((kind) => {
      const { fill, stroke, text } = NODE_COLOURS[kind];
      return `classDef ${kind}Node fill:${fill},stroke:${stroke},color:${text}`;
    }),
    ...[...new Set(widths)].map((width) => {
      const links = widths.flatMap((other, number) => (other === width ? [number] : []));
      return `linkStyle ${links.join(",")} stroke-width:${width}px`;
    }),
  ];
  return `flowchart TD\n${lines.map((line) => `  ${line}\n`).join("")}`;
}
