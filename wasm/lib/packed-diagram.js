// A diagram crosses into and out of WebAssembly, and between threads, as one typed array.
import { UsageError } from "./errors.js";

/** @import { Diagram, DiagramNode } from "./types.js" */

/**
 * @typedef {object} PackedDiagram
 * @property {number} root
 * @property {string[]} names
 * @property {Uint32Array} tests For each node from 2 on: its variable as an index into `names`,
 *   then `whenFalse`, then `whenTrue`.
 */

const VERDICTS = 2;
const FIELDS = 3;

/**
 * @param {PackedDiagram} packed
 * @returns {Diagram}
 */
export function unpackDiagram({ root, names, tests }) {
  /** @type {DiagramNode[]} */
  const nodes = [{ value: false }, { value: true }];
  for (let at = 0; at < tests.length; at += FIELDS) {
    nodes.push({ variable: names[tests[at]], whenFalse: tests[at + 1], whenTrue: tests[at + 2] });
  }
  return { root, nodes };
}

/**
 * @param {Diagram} diagram
 * @returns {PackedDiagram}
 */
export function packDiagram({ root, nodes }) {
  /** @type {Map<string, number>} */
  const ids = new Map();
  const tests = new Uint32Array(Math.max(0, nodes.length - VERDICTS) * FIELDS);
  nodes.forEach((node, index) => {
    const inPlace = "value" in node ? Number(node.value) === index : index >= VERDICTS;
    if (!inPlace) throw new UsageError("A diagram lists false, then true, then its tests.");
    if ("value" in node) return;
    const id = ids.get(node.variable) ?? ids.size;
    ids.set(node.variable, id);
    tests.set([id, node.whenFalse, node.whenTrue], (index - VERDICTS) * FIELDS);
  });
  return { root, names: [...ids.keys()], tests };
}
