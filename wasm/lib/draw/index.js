export { arcElement, nodeElement, sceneAttributes, sceneElements } from "./elements.js";
export * from "./format.js";
export * from "./graph.js";
export { layout } from "./layout.js";
export { svgText } from "./svg.js";

/** @typedef {import("./elements.js").SvgElement} SvgElement */
/** @typedef {import("./graphviz.js").Scene} Scene */
/** @typedef {import("./graphviz.js").SceneArc} SceneArc */
/** @typedef {import("./graphviz.js").SceneNode} SceneNode */
