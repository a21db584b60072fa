/** @import { Content, Input } from "../types.js" */

/** @param {Content | undefined} content */
function bytesOf(content) {
  if (content === undefined) return undefined;
  return typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content);
}

/**
 * The bytes that the C++ readers get.
 * @param {Input} input
 */
export async function prepareInput({ formula, costs, network }) {
  return { formula: bytesOf(formula), costs: bytesOf(costs), network: bytesOf(network) };
}
