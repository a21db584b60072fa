export const PAPER_EXAMPLE = {
  formula: "c 1 A\nc 2 B\nc 3 C\nc 4 D\np cnf 4 2\n1 2 3 0\n-1 4 0\n",
  costs: "variable,cost,probability\nA,1,0.5\nB,1,0.5\nC,10,0.5\nD,1,0.5\n",
};

/** Random 3-SAT. The search takes milliseconds at 10 variables and many seconds at 30. */
export function randomInstance(variables, seed = 1) {
  let state = seed;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const clauses = Array.from({ length: Math.round(1.5 * variables) }, () => {
    const chosen = new Set();
    while (chosen.size < 3) chosen.add(1 + below(variables));
    return [...chosen].map((variable) => (below(2) ? variable : -variable));
  });
  const rows = Array.from({ length: variables }, (_, index) => ({
    name: String(index + 1),
    cost: 1 + below(100),
    probability: (10 + below(81)) / 100,
  }));
  const input = {
    formula: `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => `${clause.join(" ")} 0\n`).join("")}`,
    costs: `variable,cost,probability\n${rows.map((row) => `${Object.values(row)}\n`).join("")}`,
  };
  return { input, clauses, rows };
}

export function isClose(actual, expected, tolerance = 1e-9) {
  return Math.abs(actual - expected) <= tolerance * Math.abs(expected);
}

/** A result without the figures that differ from run to run. */
export function withoutStats(result) {
  return { ...result, stats: undefined };
}
