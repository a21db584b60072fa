import { UsageError } from "../errors.js";
import { checkOptions } from "../options.js";
import { caseChecks } from "./case-checks.js";
import { formats } from "./formats.js";
import { strategyJson } from "./json.js";
import { joinParagraphs, writePicture } from "./picture.js";
import { resultPicture } from "./result-picture.js";
import { summaryLines } from "./summary.js";

/** @import { OptionSpec } from "../options.js" */
/** @import { CallOptions, Input, Result } from "../types.js" */

/** @typedef {import("./formats.js").Format} Format */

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

/**
 * @typedef {object} FormatOptions
 * @property {number} [maxTests]
 * @property {(note: string) => void} [onFold] Hears of it when tests are left out.
 * @property {Input} [input] The one that was solved. With it, the text for rules over a table of
 *   cases also says what assuming independence would cost.
 * @property {boolean} [heldOut] With `input`, the text estimates the cost on new cases.
 * @property {number} [timeLimit] Seconds for those two, which take searches of their own, and for
 *   writing. Without `maxTests`, any format but JSON is folded further to keep to the limits.
 * @property {number} [memoryLimit] Megabytes for the same.
 */

/**
 * A result as the text of a file. It shows the outline if there is one, and else the diagram.
 * Without either, only `text` and `json` have anything to say.
 * @param {Result} result
 * @param {Format} [format]
 * @param {CallOptions & FormatOptions} [options]
 * @returns {Promise<string>}
 */
export async function formatResult(result, format = "text", { input, heldOut, ...options } = {}) {
  const { maxTests } = options;
  checkOptions(formatOptions, { format, maxTests: maxTests === Infinity ? undefined : maxTests });
  if (heldOut && (format !== "text" || !input)) {
    throw new UsageError("The held-out estimate is part of the text format, and needs the input.");
  }
  if (format === "json") return strategyJson(result);
  const picture = resultPicture(result);
  const checks =
    format === "text" && input ? await caseChecks(result, input, { ...options, heldOut }) : [];
  const summary = format === "text" ? summaryLines(result, checks) : undefined;
  if (picture) return writePicture({ ...picture, summary }, format, options);
  if (summary) return joinParagraphs(summary.join("\n"));
  throw new UsageError(`This result has no diagram to write as ${formats[format].label}.`);
}
