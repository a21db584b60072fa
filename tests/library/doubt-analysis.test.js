import assert from "node:assert/strict";
import { test } from "node:test";
import * as costwise from "../../wasm/lib/index.js";

const { checkStrategy, compareChoices, costCurve, gradeStrategy, solve, walk } = costwise;

// Of 100 people, 18 are ill and test positive, 2 are missed, 20 get a false alarm and 60 are clear.
const ILLNESS = {
  formula: "ill",
  costs: "variable,cost,probability,sensitivity,specificity\nill,hidden,0.2,,\nswab,1,,0.9,0.75\n",
};
const PRICED = { ...ILLNESS, mistakeCost: "false=10,true=100" };
// After A, some case needs 5 more.
const CAPPED = {
  cases: "A,B,C,outcome,weight\ny,n,a,one,7\nn,y,b,two,2\nn,n,c,three,1\n",
  costs: "variable,cost\nA,1\nB,6\nC,5\n",
  maxCost: 5.5,
};

const tidied = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, part) => (typeof part === "number" ? +part.toFixed(9) : part)),
  );
const assertClose = (actual, expected) => assert.deepEqual(tidied(actual), tidied(expected));

test("a walk says how sure its outcome is, and stopping is among the choices", async () => {
  const { diagram } = await solve(PRICED);
  const alarmed = await walk(PRICED, diagram, [true]);
  assertClose(alarmed.outcomeChances, [20 / 38, 18 / 38]);
  assertClose(alarmed.mistakes, { chance: 20 / 38, expectedCost: 200 / 38 });
  assertClose(await compareChoices(PRICED, diagram, []), [
    { variable: "swab", lowerBound: 5, upperBound: 5, extra: 0 },
    { variable: "", outcome: true, lowerBound: 8, upperBound: 8, extra: 3 },
  ]);
});

test("spending, simulation and rules of thumb part tests from mistakes", async () => {
  const { diagram } = await solve(PRICED);
  const mistakes = { chance: 0.22, expectedCost: 4 };
  const spending = await costwise.breakDownCost(PRICED, diagram);
  assertClose(spending.mistakes, { ...mistakes, share: 0.8 });
  assert.equal(spending.variables.length, 1);
  const simulated = await costwise.simulate(PRICED, diagram, { cases: 10_000 });
  assert.ok(Math.abs(simulated.mistakes.count - 2200) < 200);
  assertClose(simulated.averages.at(-1), 1 + simulated.mistakes.averageCost);
  const { greedy } = await costwise.rulesOfThumb(PRICED);
  assertClose(greedy, { expectedCost: 5, firstTest: "swab", mistakes });
});

test("a plan may guess, and is told what a better guess or a test would save", async () => {
  const early = await gradeStrategy(PRICED, { outcome: false });
  assertClose(early.branches[0].guesses, [
    { outcome: false, chance: 0.8, expectedCost: 20 },
    { outcome: true, chance: 0.2, expectedCost: 8 },
  ]);
  assertClose(early.losses, [{ branch: 0, onceThere: 15, expected: 15, best: "swab" }]);
  const plan = { variable: "swab", whenFalse: { outcome: false }, whenTrue: { outcome: false } };
  const wrong = await gradeStrategy(PRICED, plan);
  assertClose(wrong.mistakes, { chance: 0.2, expectedCost: 20 });
  assertClose(wrong.losses, [
    { branch: 2, onceThere: 1600 / 38, expected: 16, best: "", bestOutcome: true },
  ]);
  await assert.rejects(checkStrategy(PRICED, { outcome: "flu" }), /"flu", which is no outcome/);
});

test("the analyses say what breaks a cap", async () => {
  const { diagram } = await solve(CAPPED);
  const choices = await compareChoices(CAPPED, diagram, []);
  assert.deepEqual(
    choices.map(({ variable, breaksCap = false }) => `${variable} ${breaksCap}`),
    ["C false", "A true", "B true"],
  );
  assert.equal((await walk(CAPPED, diagram, ["a"])).capLeft.toFixed(9), "0.500000000");
  const plan = { variable: "A", when: { n: { variable: "B" } } };
  const checked = await checkStrategy(CAPPED, plan);
  assert.deepEqual([checked.worstCost, checked.breaksCap], [7, true]);
  await assert.rejects(gradeStrategy(CAPPED, { variable: "A" }), /within the cap of 5.5 after A =/);
  assert.equal((await costwise.rulesOfThumb(CAPPED)).cheapestFirst.breaksCap, true);
});

test("a hidden variable's chance can be plotted, with what is named where no test pays", async () => {
  assertClose(await costwise.listParameters(PRICED), [
    { kind: "cost", name: "swab", value: 1 },
    { kind: "probability", name: "ill", state: "true", value: 0.2 },
  ]);
  const sweep = { kind: "probability", name: "ill", from: 0, to: 1 };
  assertClose((await costCurve(PRICED, sweep)).stretches, [
    { from: 0, to: 3.5 / 92.5, firstTest: null, outcome: false },
    { from: 3.5 / 92.5, to: 6.5 / 17.5, firstTest: "swab" },
    { from: 6.5 / 17.5, to: 1, firstTest: null, outcome: true },
  ]);
  await assert.rejects(costCurve({ ...ILLNESS, maxMistakes: "25%" }, sweep), /needs a price/);
});

test("the trade-off needs no price, and each of its prices gives its point", async () => {
  const input = { ...ILLNESS, costs: ILLNESS.costs.replace("0.75", "0.95") };
  const { points, complete } = await costwise.tradeOff(input);
  assert.ok(complete);
  assertClose(
    points.map(({ testCost, mistakeChance }) => [testCost, mistakeChance]),
    [
      [0, 0.2],
      [1, 0.06],
    ],
  );
  for (const { price, mistakeChance } of points) {
    assertClose((await solve({ ...input, mistakeCost: price })).mistakeChance, mistakeChance);
  }
});
