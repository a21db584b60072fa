// Usage: node run-wasm.js FORMULA COSTS NETWORK OPTIONS. A file name may be empty, and the options
// are JSON. Solves one case through the library and prints a `Measurement`.
import { readFileSync } from "node:fs";
import { tuneEngine } from "../../wasm/cli/engine.js";
import { inspect, solve } from "../../wasm/lib/index.js";

/** @import { Progress } from "../../wasm/lib/types.js" */
/** @import { Measurement } from "./measure.js" */

const WARM_UP_SECONDS = 1;

const [formula, costs, network, optionsText] = process.argv.slice(2);
const read = (/** @type {string} */ path) => (path ? readFileSync(path) : undefined);
const input = { formula: readFileSync(formula), costs: read(costs), network: read(network) };
const { anytime, warm, ...options } = JSON.parse(optionsText);

// As on the command line, the search that is measured is the process's first, unless it is to be warm.
tuneEngine();
await inspect(input);
const warmUntil = performance.now() + (warm ? WARM_UP_SECONDS * 1000 : 0);
while (performance.now() < warmUntil)
  await solve(input, { ...options, timeLimit: WARM_UP_SECONDS });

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
