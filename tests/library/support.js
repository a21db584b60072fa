import assert from "node:assert/strict";

export { ENDLESS, randomInstance } from "./support/random-instance.js";

export const PAPER_EXAMPLE = {
  formula: "c 1 A\nc 2 B\nc 3 C\nc 4 D\np cnf 4 2\n1 2 3 0\n-1 4 0\n",
  costs: "variable,cost,probability\nA,1,0.5\nB,1,0.5\nC,10,0.5\nD,1,0.5\n",
};

export function isClose(actual, expected, tolerance = 1e-9) {
  return Math.abs(actual - expected) <= tolerance * Math.abs(expected);
}

export function assertIncludes(text, parts) {
  for (const part of parts) assert.ok(text.includes(part), part);
}

/** A result without the figures that differ from run to run. */
export function withoutStats(result) {
  return { ...result, stats: undefined };
}
