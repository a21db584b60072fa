// The entry point `#library/draw`: a strategy as a graph, a scene and SVG, and figures as text.
export {
  answersInFull,
  answerWords,
  observedWords,
  askedState,
  conditionText,
  noAndYes,
  nodeName,
} from "./answers.js";
export { arcElement, nodeElement, sceneAttributes, sceneElements } from "./elements.js";
export * from "./format.js";
export { ENOUGH_CASES, arcLabel, diagramGraph } from "./graph.js";
export { layout } from "./layout.js";
export { leadingStrategy } from "./leading.js";
export { casesAreSample, ownOutcomes, plainOutcomes, sureness } from "./outcomes.js";
export { FONT_SIZE, isLeaf } from "./style.js";
export { svgText } from "./svg.js";
export { roomFor, shortened } from "./text.js";
export { packTree } from "./tree-packing.js";

/** @typedef {import("./elements.js").SvgElement} SvgElement */
/** @typedef {import("./graph.js").Drawable} Drawable */
/** @typedef {import("./graph.js").Graph} Graph */
/** @typedef {import("./graph.js").GraphArc} GraphArc */
/** @typedef {import("./graph.js").GraphNode} GraphNode */
/** @typedef {import("./graph.js").GraphOptions} GraphOptions */
/** @typedef {import("./graphviz.js").Direction} Direction */
/** @typedef {import("./graphviz.js").Scene} Scene */
/** @typedef {import("./graphviz.js").SceneArc} SceneArc */
/** @typedef {import("./graphviz.js").SceneNode} SceneNode */
/** @typedef {import("./layout.js").LayoutOptions} LayoutOptions */
