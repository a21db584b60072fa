// Work as links and the browser's storage hold it. Both may come from anywhere, so all is checked.
import { checkOptions, searchOptions } from "../../wasm/lib/options.js";
import { DEFAULT_VIEW, makeWork } from "./work.js";

/** @import { Options, Work } from "./types.js" */

/** @returns {value is Record<string, unknown>} */
export function isRecord(/** @type {unknown} */ value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Leaves out what is empty or the default. */
export function workToData(/** @type {Work} */ { input, options, example, view, settings }) {
  const data = { ...input, options, example, view: view === DEFAULT_VIEW ? "" : view, settings };
  const holdsAnything = (/** @type {unknown} */ value) =>
    isRecord(value) ? Object.values(value).some((part) => part !== undefined) : value !== "";
  return Object.fromEntries(Object.entries(data).filter(([, value]) => holdsAnything(value)));
}

/** Throws if the data is not work. Fields and options that this version lacks are ignored. */
export function workFromData(/** @type {unknown} */ data) {
  if (!isRecord(data)) throw new Error("It holds no problem.");
  const text = (/** @type {unknown} */ value = "") => {
    if (typeof value !== "string") throw new Error("One of its texts is not text.");
    return value;
  };
  const record = (/** @type {unknown} */ value) => (isRecord(value) ? value : {});
  const names = Object.entries(record(data.names)).map(([kind, name]) => [kind, text(name)]);
  return makeWork({
    input: {
      formula: text(data.formula),
      costs: text(data.costs),
      network: text(data.network),
      names: Object.fromEntries(names),
    },
    options: knownOptions(record(data.options)),
    example: text(data.example),
    view: text(data.view) || DEFAULT_VIEW,
    settings: record(data.settings),
  });
}

/** @returns {Options} */
function knownOptions(/** @type {Record<string, unknown>} */ given) {
  const known = Object.entries(given).filter(([name]) => Object.hasOwn(searchOptions, name));
  const { algorithm, ...others } = Object.fromEntries(known);
  checkOptions(searchOptions, { algorithm });
  checkOptions(searchOptions, { ...others, algorithm: "paper" });
  return Object.fromEntries(known);
}
