import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** @import { Case } from "./cases.js" */

/** @typedef {"default" | "native" | "paper"} Engine */
/** @typedef {{ timeLimit: number, memoryLimit: number, anytime: boolean, warm: boolean }} Settings */

/**
 * @typedef {object} Measurement
 * @property {boolean} proved
 * @property {number} [expectedCost]
 * @property {number} lowerBound
 * @property {number} waitSeconds All of the call but the search: reading, verifying and transfer.
 * @property {{ seconds: number, cost: number }[]} previews Each verified diagram, the last included.
 * @property {Record<string, number>} stats
 */

/** @typedef {Measurement & { subject: Case, engine: Engine }} Run */

const here = (/** @type {string} */ path) => fileURLToPath(new URL(path, import.meta.url));

/**
 * @param {Case} subject
 * @param {Engine} engine
 * @param {Settings} settings
 * @returns {Run}
 */
export function measure(subject, engine, settings) {
  const files = [subject.formula, subject.costs, subject.network];
  const options = { ...settings, algorithm: engine === "paper" ? "paper" : "auto" };
  const [program, ...args] =
    engine === "native"
      ? [here("../../build/native/run_native"), ...files, settings.timeLimit, settings.memoryLimit]
      : [process.execPath, here("run-wasm.js"), ...files, JSON.stringify(options)];
  const output = execFileSync(String(program), args.map(String), { encoding: "utf8" });
  return { subject, engine, ...JSON.parse(output) };
}

/**
 * Whether the run's bounds exclude the known optimum.
 * @param {Run} run
 */
export function contradictsOptimum({ subject: { optimum }, lowerBound, expectedCost = Infinity }) {
  if (optimum === undefined) return false;
  return lowerBound > optimum * (1 + 1e-6) || expectedCost < optimum * (1 - 1e-6);
}
