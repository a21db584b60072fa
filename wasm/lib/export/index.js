import { diagramGraph, layout, svgText } from "../draw/index.js";
import { UsageError } from "../errors.js";
import { checkOptions } from "../options.js";
import { checklistLines } from "./checklist.js";
import { dotText } from "./dot.js";
import { jsonText } from "./json.js";
import { mermaidText } from "./mermaid.js";
import { summaryLines } from "./summary.js";
import { tikzText } from "./tikz.js";
import { description, foldingNote, headline } from "./words.js";

/** @import { Graph } from "../draw/graph.js" */
/** @import { OptionSpec } from "../options.js" */
/** @import { CallOptions, Result, SolvedResult } from "../types.js" */

export { describeEnding } from "./summary.js";

/** @typedef {keyof typeof formats} Format */

/**
 * `maxTests` is how many tests a format shows before it folds the unlikely ones: what a terminal,
 * Graphviz's patience, TeX's memory and Mermaid's limit of 500 edges allow.
 */
export const formats = {
  text: { label: "Text", extension: "txt", mediaType: "text/plain", maxTests: 25 },
  json: { label: "JSON", extension: "json", mediaType: "application/json", maxTests: Infinity },
  dot: { label: "DOT", extension: "dot", mediaType: "text/vnd.graphviz", maxTests: Infinity },
  svg: { label: "SVG", extension: "svg", mediaType: "image/svg+xml", maxTests: 2000 },
  tikz: { label: "TikZ", extension: "tex", mediaType: "application/x-tex", maxTests: 250 },
  mermaid: { label: "Mermaid", extension: "mmd", mediaType: "text/plain", maxTests: 240 },
  checklist: { label: "Checklist", extension: "txt", mediaType: "text/plain", maxTests: Infinity },
};

/** @type {Record<"format" | "maxTests", OptionSpec>} */
export const formatOptions = {
  format: { type: "choice", choices: Object.keys(formats), help: "What to print" },
  maxTests: {
    type: "integer",
    min: 1,
    placeholder: "N",
    help: "Show the N likeliest tests and fold the rest; JSON always has all",
  },
};

/** A file has no tooltips, so it shortens only names that would break the picture. */
const LONGEST_LABEL = 200;

/** @param {string[]} paragraphs */
function joinParagraphs(...paragraphs) {
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

/**
 * @param {SolvedResult} result
 * @param {Graph} graph
 * @param {Exclude<Format, "json">} format
 * @param {CallOptions} options
 */
async function writeGraph(result, graph, format, options) {
  const title = headline(result);
  const note = foldingNote(result, graph);
  const place = () => layout(graph, { ...options, longestLabel: LONGEST_LABEL });
  switch (format) {
    case "text":
      return joinParagraphs(
        summaryLines(result).join("\n"),
        checklistLines(graph).join("\n"),
        note && `${note} The checklist and json formats have them all.`,
      );
    case "checklist":
      return joinParagraphs(`${title}.`, checklistLines(graph).join("\n"), note);
    case "dot":
      return dotText(graph, title);
    case "mermaid":
      return mermaidText(graph, title);
    case "tikz":
      return tikzText(await place(), title);
    case "svg":
      return svgText(await place(), { title, description: description(result, graph) });
  }
}

/**
 * A result as the text of a file. Without a diagram, only `text` and `json` have anything to say.
 * @param {Result} result
 * @param {Format} [format]
 * @param {CallOptions & { maxTests?: number, onFold?: (note: string) => void }} [options]
 *   `onFold` hears of it when tests are left out.
 * @returns {Promise<string>}
 */
export async function formatResult(result, format = "text", { maxTests, onFold, ...options } = {}) {
  checkOptions(formatOptions, { format, maxTests: maxTests === Infinity ? undefined : maxTests });
  if (format === "json") return `${jsonText(result)}\n`;
  if (result.status === "unknown") {
    if (format === "text") return joinParagraphs(summaryLines(result).join("\n"));
    throw new UsageError(`This result has no diagram to write as ${formats[format].label}.`);
  }
  const graph = diagramGraph(result, {
    maxTests: maxTests ?? formats[format].maxTests,
    arcLabels: result.dependent,
  });
  const note = foldingNote(result, graph);
  if (note) onFold?.(note);
  return writeGraph(result, graph, format, options);
}
