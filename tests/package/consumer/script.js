import { solve } from "costwise";

/** @type {import("costwise").SolveOptions} */
const options = { timeLimit: 10 };
const result = await solve({ formula: "A & B" }, options);
if (result.status !== "unknown") console.log(result.status, result.expectedCost.toFixed(1));

// @ts-expect-error There is no such algorithm.
await solve({ formula: "A" }, { algorithm: "other" }).catch(() => {});
