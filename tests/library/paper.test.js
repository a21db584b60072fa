import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  InputError,
  UsageError,
  generate,
  planStudy,
  runStudy,
  solve,
  summarizeStudy,
  traceSearch,
} from "../../wasm/lib/index.js";
import { PAPER_EXAMPLE, isClose } from "./support.js";

function example(name) {
  const read = (file) =>
    readFileSync(new URL(`../../web/examples/${name}/${file}`, import.meta.url), "utf8");
  return { formula: read("formula.cnf"), costs: read("costs.csv") };
}

test("a seed gives the files that the native build gives", async () => {
  assert.deepEqual(await generate({ variables: 4, ratio: 0.5, seed: 7 }), {
    formula: "p cnf 4 2\n-2 3 -4 0\n1 2 -4 0\n",
    costs: "variable,cost,probability\n1,6,0.25\n2,9,0.23\n3,2,0.14\n4,10,0.59\n",
  });
  const seeded = (seed) => generate({ variables: 9, seed });
  assert.notDeepEqual(await seeded(1), await seeded(2 ** 32 + 1));
  await assert.rejects(generate({ variables: 2 }), UsageError);
});

test("the paper's options reach its search", async () => {
  const input = await generate({ variables: 6, seed: 4 });
  const { expectedCost } = await solve(input);
  const settings = [
    {},
    { heuristic: "base" },
    { heuristic: "cost" },
    { heuristic: "total-cost" },
    { heuristic: "total-cost", multiplier: 1 },
    { cache: "exact" },
    { cache: "none" },
    { pruning: false },
    { heavyFirst: true },
  ];
  const calls = new Set();
  for (const options of settings) {
    const result = await solve(input, { algorithm: "paper", ...options });
    assert.equal(result.status, "optimal");
    assert.ok(isClose(result.expectedCost, expectedCost));
    calls.add(result.stats.calls);
  }
  assert.equal(calls.size, settings.length);

  const beam = await solve(input, { algorithm: "paper", beam: 6 });
  assert.equal(beam.status, "feasible");
  assert.ok(beam.lowerBound <= expectedCost);
});

test("a limit leaves the paper's search with a diagram", async () => {
  const input = await generate({ variables: 18 });
  const result = await solve(input, { algorithm: "paper", memoryLimit: 1 });
  assert.deepEqual([result.status, result.ending], ["feasible", "memory-limit"]);
});

test("a formula with no small clause form is refused with a remedy", async () => {
  const formula = Array.from({ length: 30 }, (_, index) => `x${index}`).join(" xor ");
  await assert.rejects(
    solve({ formula }, { algorithm: "paper" }),
    (error) => error instanceof InputError && /default algorithm/.test(error.message),
  );
});

test("following the heart case's CART tree costs 236.39, and the optimum 137.41", async () => {
  const input = example("heart-paper");
  const { expectedCost, variables } = await solve(input);
  // The first 16 clauses are the tree's paths: four negated conditions, then the leaf's label.
  const paths = input.formula
    .split("\n")
    .filter((line) => /^-?\d/.test(line))
    .slice(0, 16)
    .map((line) => line.split(" ").slice(0, 4).map(Number));
  let treeCost = 0;
  for (const path of paths) {
    let [chance, cost] = [1, 0];
    for (const literal of path) {
      const variable = variables[Math.abs(literal) - 1];
      chance *= literal < 0 ? variable.probability : 1 - variable.probability;
      cost += variable.cost;
    }
    treeCost += chance * cost;
  }
  assert.equal(treeCost.toFixed(2), "236.39");
  assert.equal(expectedCost.toFixed(2), "137.41");
});

test("a trace names its variables, shows each clause set and stops at its cap", async () => {
  const { variables, steps, complete } = await traceSearch(PAPER_EXAMPLE, { heuristic: "base" });
  assert.deepEqual(variables, ["A", "B", "C", "D"]);
  assert.ok(complete);
  assert.deepEqual(steps[0].clauses, [
    [1, 2, 3],
    [-1, 4],
  ]);
  const pruned = steps.find(({ line }) => line === 1);
  assert.deepEqual([pruned.variable, pruned.parentCost + pruned.cost, pruned.bound], [2, 6.5, 4.5]);

  const cut = await traceSearch(PAPER_EXAMPLE, { heuristic: "base", maxSteps: 5 });
  assert.deepEqual(cut, { variables, steps: steps.slice(0, 5), complete: false });
  const constant = await traceSearch({ formula: "true" });
  assert.deepEqual(
    constant.steps.map(({ kind }) => kind),
    ["call", "verdict"],
  );
});

test("the full grids are the paper's", () => {
  const { sizes, ratios, instances, timeLimit } = planStudy("ratio", { full: true });
  assert.deepEqual([sizes, instances, timeLimit], [[10, 14], 100, 7200]);
  assert.deepEqual([ratios.length, ratios[0], ratios[2], ratios[40]], [41, 0.5, 0.7, 4.5]);
  assert.equal(planStudy("scaling", { full: true }).sizes.join(), "6,7,8,9,10,11,12,13,14,15");
  assert.throws(() => planStudy("beam", { sizes: [65] }), UsageError);
  assert.throws(() => planStudy("speed"), UsageError);
});

test("a run that hit a limit is counted and never averaged", () => {
  const configurations = ["beam-1", "var-count+cache"];
  const grid = { sizes: [8, 9], ratios: [3], instances: 2, timeLimit: 9, configurations };
  const record = (configuration, variables, seed, seconds, cost, ending = "finished") => ({
    ...{ configuration, variables, ratio: 3, seed, timeLimit: 9, memoryLimit: 1024 },
    ...{ ending, seconds, peakBytes: 1, calls: 1, cost },
  });
  const records = [
    record("beam-1", 8, 1, 1, 15),
    record("beam-1", 8, 2, 2, 35),
    record("var-count+cache", 8, 1, 3, 10),
    record("var-count+cache", 8, 2, 5, 30),
    record("beam-1", 9, 1, 1, 15),
    record("beam-1", 9, 2, 1, 15),
    record("var-count+cache", 9, 1, 4, 10),
    record("var-count+cache", 9, 2, 9, null, "time-limit"),
  ];
  const rows = summarizeStudy(planStudy("beam", grid), records);
  assert.deepEqual(
    rows.map((row) => [row.finished, row.timeouts, row.seconds, row.excess, row.worstExcess]),
    [
      [2, 0, 1.5, 0.25, 0.5],
      [2, 0, 4, null, null],
      [2, 0, 1, null, null],
      [1, 1, null, null, null],
    ],
  );
});

test("a curve ends at its first timeout, which only a longer limit runs again", async () => {
  const grid = { sizes: [13, 14], configurations: ["no-pruning"], instances: 1 };
  const records = await runStudy(planStudy("scaling", { ...grid, timeLimit: 0.01 }));
  assert.deepEqual(
    records.map(({ variables, ending, cost }) => [variables, ending, cost]),
    [[13, "time-limit", null]],
  );
  const again = (timeLimit) => runStudy(planStudy("scaling", { ...grid, timeLimit }), { records });
  assert.equal((await again(0.01)).length, 1);
  assert.equal((await again(0.02)).length, 2);
});
