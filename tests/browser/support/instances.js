export { ENDLESS, PAPER_EXAMPLE as PAPER, randomInstance } from "../../library/support.js";

/** A first, then B with chance 0.25: 2 + 0.25 × 8 = 4. */
export const PAIR = { formula: "A & B", costs: "variable,cost,probability\nA,2,0.25\nB,8,0.5\n" };

/** Noise says which of the two is the likelier to fail: 1 + 10 + 0.1 × 10 = 12, and 15 without. */
export const HINT = {
  formula: "Pump & Valve",
  costs: "variable,cost\nPump,10\nValve,10\nNoise,1\n",
  network: `network hint {}
variable Pump { type discrete [ 2 ] { yes, no }; }
variable Valve { type discrete [ 2 ] { yes, no }; }
variable Noise { type discrete [ 2 ] { yes, no }; }
probability ( Noise ) { table 0.5, 0.5; }
probability ( Pump | Noise ) { (yes) 0.1, 0.9; (no) 0.9, 0.1; }
probability ( Valve | Noise ) { (yes) 0.9, 0.1; (no) 0.1, 0.9; }
`,
};
