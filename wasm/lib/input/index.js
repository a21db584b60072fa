import { run } from "../runtime/run.js";
import { MAX_INPUT_BYTES, tooLarge } from "./limits.js";

export { csvLine, inertCell, unambiguousNumber } from "./csv.js";
export { MAX_INPUT_BYTES };

/** @import { CallOptions, Input, InputKind } from "../types.js" */

/** @type {[InputKind, RegExp][]} */
const EXTENSIONS = [
  ["formula", /\.(w?cnf|q?dimacs)(\.gz)?$/i],
  ["costs", /\.(csv|tsv|xlsx?|ods)(\.gz)?$/i],
  ["network", /\.(bif|xmlbif|bifxml|xdsl|net|dsc|dne|uai)(\.gz)?$/i],
];

/**
 * What Costwise understands of an input. Faults in it are returned as `errors`, not thrown.
 * @param {Input} input
 * @param {CallOptions} [options]
 */
export const inspect = (input, options) => run("inspect", { input }, options);

/**
 * A file as plain text, unpacked and decoded. Without `kind`, the name's extension or else the
 * content says which input it is.
 * @param {Blob | Uint8Array | ArrayBuffer} file
 * @param {CallOptions & { kind?: InputKind, name?: string }} [options]
 */
export async function readText(file, { kind, name = "", ...options } = {}) {
  kind ??= EXTENSIONS.find(([, pattern]) => pattern.test(name))?.[0];
  const shownName = name || "pasted text";
  const blob = file instanceof Blob ? file : new Blob([/** @type {BlobPart} */ (file)]);
  if (blob.size > MAX_INPUT_BYTES) throw tooLarge(kind ?? "formula", { file: shownName });
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const input = { names: { [kind ?? "formula"]: shownName } };
  return run("readText", { bytes, kind, input }, options);
}
