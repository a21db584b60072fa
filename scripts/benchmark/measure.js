import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { nativeFiles, runNative } from "./native.js";

/** @import { Case } from "./cases.js" */

/** @typedef {"default" | "native" | "tuned" | "paper" | "other"} Engine */
/**
 * @typedef {object} Settings
 * @property {number} timeLimit
 * @property {number} memoryLimit
 * @property {boolean} anytime
 * @property {boolean} warm
 * @property {boolean} [confirm]
 * @property {string} [against] The other checkout.
 * @property {number} [steps] For the native build.
 * @property {string[]} parameters For the engine "tuned". Each is NAME=VALUE.
 */

/**
 * @typedef {object} Measurement
 * @property {boolean} proved
 * @property {number} variables
 * @property {number} [upperBound] Of the diagram or outline that was handed over.
 * @property {number} lowerBound
 * @property {number} waitSeconds All of the call but the search: reading, verifying and transfer.
 * @property {{ seconds: number, cost: number }[]} previews Each verified strategy, the last included.
 * @property {Record<string, number>} stats
 */

/** @typedef {Measurement & { subject: Case, engine: Engine }} Run */

const here = (/** @type {string} */ path) => fileURLToPath(new URL(path, import.meta.url));

/**
 * @param {Case} subject
 * @param {Engine} engine
 * @param {Settings} settings
 * @returns {Promise<Run>}
 */
export async function measure(
  subject,
  engine,
  { against, confirm, steps, parameters, ...settings },
) {
  const { files, options } = subject;
  if (engine === "native" || engine === "tuned") {
    const limits = { seconds: settings.timeLimit, megabytes: settings.memoryLimit, steps };
    const keys = { ...(await nativeFiles(files)), ...options, confirm, ...limits };
    return {
      subject,
      engine,
      ...JSON.parse(runNative(keys, engine === "tuned" ? parameters : [])),
    };
  }
  const job = {
    checkout: engine === "other" ? against : here("../.."),
    files,
    options: {
      ...settings,
      ...options,
      ...(confirm !== undefined && { confirm }),
      algorithm: engine === "paper" ? "paper" : "auto",
    },
  };
  const args = [here("run-wasm.js"), JSON.stringify(job)];
  const output = execFileSync(process.execPath, args, { encoding: "utf8" });
  return { subject, engine, ...JSON.parse(output) };
}

/**
 * Whether the run's bounds exclude what is known of the optimum, which may have only six digits.
 * @param {Run} run
 */
export function contradictsOptimum({ subject, lowerBound, upperBound = Infinity }) {
  const { atLeast = 0, atMost = Infinity } = subject;
  const slack = atLeast === atMost && String(atLeast).length > 8 ? 1e-6 : 1e-5;
  return lowerBound > atMost * (1 + slack) || upperBound < atLeast * (1 - slack);
}
