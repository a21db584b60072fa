import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { InputError, UsageError, solve } from "../../wasm/lib/index.js";
import { PAPER_EXAMPLE, isClose, randomInstance, withoutStats } from "./support.js";

test("the result for the paper's example is that of version 1", async () => {
  const { stats, ...result } = await solve(PAPER_EXAMPLE);
  const pinned = JSON.parse(
    readFileSync(new URL("fixtures/result-v1.json", import.meta.url), "utf8"),
  );
  // Later versions may add fields, but must not change these.
  for (const [field, value] of Object.entries(pinned))
    assert.deepEqual(result[field], value, field);
  assert.ok(stats.solveSeconds >= 0 && stats.peakBytes > 0 && stats.heapBytes > 0);
});

test("a result is plain JSON, with or without a diagram", async () => {
  for (const options of [{}, { timeLimit: 0 }]) {
    const result = await solve(PAPER_EXAMPLE, options);
    assert.deepEqual(JSON.parse(JSON.stringify(result)), result);
  }
});

test("walking the diagram for every valuation gives its verdicts, cost and flow", async () => {
  const { input, clauses, rows } = randomInstance(10);
  const { diagram, flow, expectedCost, probabilityTrue } = await solve(input);
  const reach = diagram.nodes.map(() => 0);
  let cost = 0;
  for (let bits = 0; bits < 1 << rows.length; bits++) {
    const valueOf = (variable) => ((bits >> (variable - 1)) & 1) === 1;
    const chance = rows.reduce(
      (product, { name, probability }) => product * (valueOf(name) ? probability : 1 - probability),
      1,
    );
    let at = diagram.root;
    for (let node; "variable" in (node = diagram.nodes[at]);) {
      reach[at] += chance;
      cost += chance * rows[node.variable - 1].cost;
      at = valueOf(node.variable) ? node.whenTrue : node.whenFalse;
    }
    reach[at] += chance;
    const holds = clauses.every((clause) =>
      clause.some((literal) => valueOf(Math.abs(literal)) === literal > 0),
    );
    assert.equal(diagram.nodes[at].value, holds);
  }
  assert.ok(isClose(expectedCost, cost) && isClose(flow.costToGo[diagram.root], cost));
  assert.ok(isClose(probabilityTrue, reach[1]));
  reach.forEach((expected, index) => assert.ok(isClose(flow.reach[index], expected)));
});

test("text, bytes and views into larger buffers are the same input", async () => {
  const expected = withoutStats(await solve(PAPER_EXAMPLE));
  const forms = [
    (text) => Buffer.from(text),
    (text) => new TextEncoder().encode(text).buffer,
    (text) => new TextEncoder().encode(`junk${text}junk`).subarray(4, -4),
  ];
  for (const form of forms) {
    const input = { formula: form(PAPER_EXAMPLE.formula), costs: form(PAPER_EXAMPLE.costs) };
    assert.deepEqual(withoutStats(await solve(input)), expected);
    assert.ok(input.formula.byteLength > 0, "the caller keeps its bytes");
  }
});

test("a constant formula needs no test", async () => {
  const { status, expectedCost, diagram } = await solve({ formula: "A | !A" });
  assert.deepEqual([status, expectedCost], ["optimal", 0]);
  assert.deepEqual(diagram.nodes[diagram.root], { value: true });
});

test("the options of the paper's algorithm reach it", async () => {
  const { input } = randomInstance(7);
  const paper = (options) => solve(input, { algorithm: "paper", ...options });
  const { expectedCost } = await solve(input);
  const variants = [{}, { pruning: false }, { cache: "none" }, { heuristic: "base" }];
  const results = await Promise.all(variants.map(paper));
  for (const result of results) assert.ok(isClose(result.expectedCost, expectedCost));
  assert.equal(new Set(results.map(({ stats }) => stats.calls)).size, variants.length);
  assert.equal((await paper({ beam: 1 })).status, "feasible");
});

test("bad input names its file, line, cause and remedy, and the next call is unaffected", async () => {
  const input = {
    formula: "A & B",
    costs: "variable,cost\nA,1\nB,-2\n",
    names: { costs: "prices.csv" },
  };
  await assert.rejects(solve(input), (error) => {
    assert.ok(error instanceof InputError);
    assert.deepEqual([error.input, error.file, error.line], ["costs", "prices.csv", 3]);
    assert.match(error.message, /^prices\.csv:3:/);
    assert.ok(error.remedy && error.message.endsWith(`${error.cause} ${error.remedy}`));
    return true;
  });
  const next = await solve(PAPER_EXAMPLE);
  assert.deepEqual([next.expectedCost, next.warnings], [4.5, []]);
});

test("warnings name their file", async () => {
  const { warnings } = await solve({ formula: "p cnf 2 5\n1 2 0\n", names: { formula: "f.cnf" } });
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /^f\.cnf:1:/);
});

test("a wrong call is refused, never guessed at", async () => {
  const calls = [
    ["A & B", {}, /needs a formula/],
    [undefined, {}, /needs a formula/],
    [{ formula: null }, {}, /needs a formula/],
    [{ formula: 7 }, {}, /text or bytes/],
    [{ formula: "A", cost: "A,2" }, {}, /no cost/],
    [PAPER_EXAMPLE, { timelimit: 1 }, /no option timelimit/],
    [PAPER_EXAMPLE, { timeLimit: "1" }, /timeLimit takes a number/],
    [PAPER_EXAMPLE, { timeLimit: NaN }, /not NaN/],
    [PAPER_EXAMPLE, { memoryLimit: 0 }, /from 1 /],
    [PAPER_EXAMPLE, { algorithm: "fast" }, /auto or paper/],
    [PAPER_EXAMPLE, { beam: 2 }, /paper's algorithm/],
    [PAPER_EXAMPLE, { algorithm: "paper", beam: 1.5 }, /whole number/],
  ];
  for (const [input, options, message] of calls) {
    await assert.rejects(
      solve(input, options),
      (error) => error instanceof UsageError && message.test(error.message),
    );
  }
});
