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

/** Seeded 3-SAT at the hardest ratio. With 31 variables it runs for longer than a test waits. */
export function randomInstance(/** @type {number} */ variables, seed = 1) {
  let state = seed;
  const below = (/** @type {number} */ limit) => (state = (state * 48271) % 2147483647) % limit;
  const clauses = Array.from({ length: Math.round(1.5 * variables) }, (_, clause) => {
    const chosen = new Set([(clause % variables) + 1]);
    while (chosen.size < 3) chosen.add(below(variables) + 1);
    return `${[...chosen].map((variable) => (below(2) ? variable : -variable)).join(" ")} 0\n`;
  });
  const rows = Array.from(
    { length: variables },
    (_, at) => `${at + 1},${below(10) + 1},0.${below(80) + 10}\n`,
  );
  return {
    formula: `p cnf ${variables} ${clauses.length}\n${clauses.join("")}`,
    costs: `variable,cost,probability\n${rows.join("")}`,
  };
}
