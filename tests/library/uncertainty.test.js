import assert from "node:assert/strict";
import { test } from "node:test";
import { formatResult, heldOutCost, inspect, solve } from "../../wasm/lib/index.js";
import { isClose } from "./support.js";

const FLU = {
  formula: "flu",
  costs: "variable,cost,probability,sensitivity,specificity\nflu,hidden,0.2,,\nswab,3,,0.9,0.75",
};
const FAULTS = {
  cases: "outcome,count,lamp,scan\nnone,97,off,a\nfuse,2,on,b\nmotor,1,on,c",
  costs: "variable,cost\nlamp,1\nscan,10",
};

function assertFigures(found, expected) {
  for (const [name, value] of Object.entries(expected))
    assert.ok(isClose(found[name], value, 1e-9), `${name} is ${found[name]}, not ${value}`);
}

test("an inspection says what is hidden or imperfect, and gives the options back", async () => {
  const options = { maxMistakes: "5%", maxCost: 9, without: "SWAB" };
  const { variables, nodes, table, ...others } = await inspect({ ...FLU, ...options });
  assert.deepEqual(others.options, { maxMistakes: 0.05, maxCost: 9, without: ["swab"] });
  assert.deepEqual([others.errors, others.warnings, nodes], [[], [], []]);
  const { hidden, detects, sensitivity, specificity } = variables[1];
  assert.deepEqual(
    [variables[0].hidden, hidden, detects, sensitivity, specificity],
    [true, true, { variable: "flu", value: true }, 0.9, 0.75],
  );
  assert.equal(table.rows[0].cost, "hidden");
  assert.deepEqual(table.otherColumns, ["sensitivity", "specificity"]);
  const { warnings } = await inspect({ cases: "outcome,t\na,0\nb,1\nc,?" });
  assert.deepEqual(warnings[0].offer, { option: "uncertain", value: true });
  for (const bad of [
    { without: [1] },
    { mistakeCost: true },
    { minimize: "best" },
    { maxCost: -1 },
  ])
    await assert.rejects(solve({ ...FLU, ...bad }), { name: "UsageError" });
});

test("without a price, what no test settles is a tie", async () => {
  const { diagram, warnings, expectedCost } = await solve(FLU);
  assert.deepEqual([diagram.nodes[diagram.root], expectedCost], [{ outcome: "true or false" }, 0]);
  assert.match(warnings.join(), /No test can settle .*--mistake-cost/);
  const partly = await solve({ formula: "a & b", without: ["b"] });
  assert.deepEqual(partly.warnings, []);
  assertFigures(partly, { expectedCost: 1, testCost: 1, mistakeChance: 0, worstCost: 1 });
});

test("a result parts tests from mistakes", async () => {
  // The swab is positive for 0.18 with flu and 0.2 without, and negative for 0.02 and 0.6.
  const result = await solve(FLU, { mistakeCost: "true=300,false=100" });
  assertFigures(result, { expectedCost: 29, testCost: 3, mistakeChance: 0.22, worstCost: 3 });
  const { chanceWrong, branchChanceWrong } = result.flow;
  assertFigures(chanceWrong, [0.02 / 0.62, 0.2 / 0.38, 0.22]);
  assertFigures(branchChanceWrong[2], [0.02 / 0.62, 0.2 / 0.38]);
  assert.deepEqual(result.options, { mistakeCost: "true=300,false=100" });
  const text = await formatResult(result);
  assert.match(text, /^Tests +3\nMistakes +26, in 22% of cases .*\nWorst case +3 for tests$/m);
  assert.match(text, /^Not testable +flu$/m);
  const share = await solve(FAULTS, { maxMistakes: "4%" });
  assertFigures(share, { expectedCost: 0, mistakeChance: 0.03 });
});

test("every result has a worst case, which a cap holds down", async () => {
  assertFigures(await solve(FAULTS), { expectedCost: 1.3, testCost: 1.3, worstCost: 11 });
  for (const options of [{ maxCost: 10 }, { minimize: "worst" }])
    assertFigures(await solve(FAULTS, options), { expectedCost: 10, worstCost: 10 });
  await assert.rejects(solve(FAULTS, { maxCost: 9 }), /10.*--mistake-cost/);
  assert.equal((await solve(FAULTS, { timeLimit: 0 })).worstCost, null);
});

test("held-out cases take no part in the cuts", async () => {
  // Without the case at 70 the cut moves to 40, and leaves that case on the wrong side.
  const cases = "outcome,size,count\nlow,0,20\nlow,70,1\nhigh,80,20";
  const input = { cases, cut: "auto", mistakeCost: 100 };
  assertFigures(await solve(input), { expectedCost: 1, mistakeChance: 0 });
  const figures = { wrongShare: 1 / 41, testCost: 1, estimate: 1 + 100 / 41, rows: 41 };
  assertFigures(await heldOutCost(input), figures);
  assertFigures(await heldOutCost({ cases, cut: "auto" }), { ...figures, estimate: 1 });
  assertFigures(await heldOutCost({ ...input, maxCost: 0.5 }), { testCost: 0 });
  assertFigures(await heldOutCost({ cases, cut: "auto", maxMistakes: 0 }), { estimate: 1 });
  assertFigures(await heldOutCost({ ...input, observed: "size=90" }), { estimate: 0, rows: 20 });
});

test("held-out rows with uncertain cells are drawn, and rules say what is a mistake", async () => {
  const cases = "outcome,count,sign\nill,500,100%\nwell,500,0%\nwell,500,50%";
  const { wrongShare } = await heldOutCost({ cases, uncertain: true, mistakeCost: 100 });
  assert.ok(Math.abs(wrongShare - 1 / 6) < 0.05, `${wrongShare}`);
  assertFigures(await heldOutCost({ cases, uncertain: true }), { wrongShare: 0, estimate: 1 });
  const log = { formula: "a & b", cases: "a,b,count\nyes,yes,45\nno,no,50\nyes,no,5" };
  const cheap = await heldOutCost({ ...log, without: "b", mistakeCost: 20 });
  assertFigures(cheap, { wrongShare: 0.05, estimate: 2 });
});

test("a refusal names the option at fault, and a table that stands alone", async () => {
  await assert.rejects(solve({ formula: "A | B", without: "B", confirm: true }), /--without/);
  await assert.rejects(solve({ ...FAULTS, maxCost: 1 }), { input: "cases", cause: /least cap/ });
  const share = { ...FAULTS, without: "scan", maxMistakes: 0 };
  await assert.rejects(solve(share), { input: "cases", cause: /Every strategy errs/ });
});
