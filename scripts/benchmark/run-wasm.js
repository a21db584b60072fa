// Usage: node run-wasm.js FORMULA COSTS NETWORK OPTIONS. A file name may be empty, and the options
// are JSON. Solves one case through the library and prints a `Measurement`.
import { readFileSync } from "node:fs";
import { inspect, solve } from "../../wasm/lib/index.js";

/** @import { Progress } from "../../wasm/lib/types.js" */
/** @import { Measurement } from "./measure.js" */

const [formula, costs, network, optionsText] = process.argv.slice(2);
const read = (/** @type {string} */ path) => (path ? readFileSync(path) : undefined);
const input = { formula: readFileSync(formula), costs: read(costs), network: read(network) };
const { anytime, ...options } = JSON.parse(optionsText);

// Starts the worker. No search has run yet, so the one measured pays for its own compilation.
await inspect(input);

const start = performance.now();
const elapsed = () => (performance.now() - start) / 1000;
/** @type {Measurement["previews"]} */
const previews = [];
const onProgress = (/** @type {Progress} */ { result }) => {
  if (result) previews.push({ seconds: elapsed(), cost: result.expectedCost });
};
const result = await solve(input, anytime ? { ...options, onProgress } : options);
const seconds = elapsed();
if (result.expectedCost !== null) previews.push({ seconds, cost: result.expectedCost });

/** @type {Measurement} */
const measurement = {
  proved: result.status === "optimal",
  expectedCost: result.expectedCost ?? undefined,
  lowerBound: result.lowerBound,
  waitSeconds: seconds - result.stats.solveSeconds,
  previews,
  stats: result.stats,
};
console.log(JSON.stringify(measurement));
