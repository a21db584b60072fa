import { displayName, readInputFile } from "./files.js";

/** @import { Input } from "../lib/index.js" */

const STEM = "{}";

/**
 * Reads a formula with the files that go with it. A file that all formulas share is read once,
 * since it may be a pipe.
 * @param {{ costs?: string, network?: string }} patterns
 * @param {AbortSignal} signal
 * @returns {(formulaPath: string) => Promise<Input>}
 */
export function inputReader(patterns, signal) {
  /** @type {Map<string, Promise<Uint8Array>>} */
  const shared = new Map();

  /** @param {string} path */
  function readShared(path) {
    const content = shared.get(path) ?? readInputFile(path, signal);
    shared.set(path, content);
    return content;
  }

  return async (formulaPath) => {
    /** @type {Input} */
    const input = { formula: await readInputFile(formulaPath, signal) };
    input.names = { formula: displayName(formulaPath) };
    const stem = formulaPath.replace(/(\.[^./\\]+)?(\.gz)?$/, "");
    for (const kind of /** @type {const} */ (["costs", "network"])) {
      const pattern = patterns[kind];
      if (pattern === undefined) continue;
      const path = pattern.split(STEM).join(stem);
      input[kind] = await (path === pattern ? readShared(path) : readInputFile(path, signal));
      input.names[kind] = displayName(path);
    }
    return input;
  };
}
