export { ENDLESS, randomInstance } from "../../library/support/random-instance.js";

/** The paper's example, whose optimum is 4.5. */
export const PAPER = {
  formula: "c 1 A\nc 2 B\nc 3 C\nc 4 D\np cnf 4 2\n1 2 3 0\n-1 4 0\n",
  costs: "variable,cost,probability\nA,1,0.5\nB,1,0.5\nC,10,0.5\nD,1,0.5\n",
};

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
