import assert from "node:assert/strict";
import { test } from "node:test";
import * as costwise from "../../wasm/lib/index.js";
import { NOISY_PUMP, noisyPump } from "./support/brute-force.js";

const { checkStrategy, compareChoices, costCurve, simulate, solve, solveWith, walk } = costwise;
const PAIR = { formula: "A & B", costs: "variable,cost,probability\nA,1,0.5\nB,3,0.5\n" };

const assertClose = (actual, expected) =>
  assert.ok(Math.abs(actual - expected) <= 1e-9 * expected, `${actual} is not ${expected}`);

test("a hint is among the choices and the parameters of a network", async () => {
  const { diagram } = await solve(NOISY_PUMP);
  const choices = await compareChoices(NOISY_PUMP, diagram, []);
  assert.deepEqual(
    choices.map(({ variable }) => variable),
    ["Noise", "Valve", "Pump"],
  );
  for (const { variable, upperBound } of choices)
    assertClose(upperBound, noisyPump().startingWith(variable));
  assert.deepEqual(
    (await costwise.listParameters(NOISY_PUMP)).filter(({ kind }) => kind === "probability"),
    [{ kind: "probability", name: "Noise", state: "yes", value: 0.4 }],
  );
  const changed = await solveWith(NOISY_PUMP, [{ kind: "probability", name: "Noise", value: 0.7 }]);
  assertClose(changed.expectedCost, noisyPump({ noise: 0.7 }).optimum());
  assertClose(changed.variables.find(({ name }) => name === "Pump").probability, 0.34);
});

test("the analyses take a formula with more than 64 variables, of which few matter", async () => {
  const idle = Array.from({ length: 70 }, (_, index) => `(x${index} | !x${index})`).join(" & ");
  const input = { ...PAIR, formula: `${idle} & A & B` };
  const { diagram } = await solve(input);
  assert.equal((await walk(input, diagram, [true])).costToGo, 3);
  assert.equal((await costwise.breakDownCost(input, diagram)).worstCase, 4);
  assert.deepEqual(await costwise.rulesOfThumb(input), {
    everything: 74,
    cheapestFirst: { expectedCost: 2.5, firstTest: "A" },
    greedy: { expectedCost: 2.5, firstTest: "A" },
  });
});

test("a formula that needs no test has nothing to choose or to pay", async () => {
  const input = { formula: "A | !A" };
  const { diagram } = await solve(input);
  assert.deepEqual(await compareChoices(input, diagram, []), []);
  assert.deepEqual((await costwise.breakDownCost(input, diagram)).totals, [{ cost: 0, chance: 1 }]);
  assert.deepEqual((await checkStrategy(input, null)).branches[0].node, { value: true });
  const { stretches } = await costCurve(input, { kind: "cost", name: "A", from: 0, to: 1 });
  assert.deepEqual(stretches, [{ from: 0, to: 1, firstTest: null }]);
});

test("a seed fixes the simulated cases", async () => {
  const { diagram } = await solve(PAIR);
  const run = (seed) => simulate(PAIR, diagram, { cases: 50, seed });
  assert.deepEqual(await run(7), await run(7));
  assert.notDeepEqual(await run(7), await run(8));
});

test("an analysis can be aborted once it has reported progress", async () => {
  const input = await costwise.generate({ variables: 24, ratio: 1.5, seed: 1 });
  const controller = new AbortController();
  const sweep = { kind: "cost", name: "1", from: 0, to: 20 };
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await assert.rejects(costCurve({ formula: input.formula, costs: input.costs }, sweep, options), {
    name: "AbortError",
  });
});

test("calls that make no sense are refused with a reason", async () => {
  const { diagram } = await solve(PAIR);
  const cost = { kind: "cost", name: "A" };
  const refusals = [
    [() => walk(PAIR, diagram, [false, true]), /past a verdict/],
    [() => walk(PAIR, diagram, ["no"]), /true and false/],
    [() => simulate(PAIR, diagram, { cases: 0.5 }), /whole number/],
    [() => checkStrategy(PAIR, { variable: "Z" }), /no variable named "Z"/],
    [() => checkStrategy(PAIR, { variable: "A", whenTrue: { variable: "A" } }), /twice/],
    [() => checkStrategy(PAIR, { variable: "A", whenFalse: { variable: "B" } }), /already known/],
    [() => solveWith(PAIR, [{ ...cost, value: -1 }]), /cost must be/],
    [() => solveWith(PAIR, [{ ...cost, value: "2" }]), /changes have to be/],
    [
      () => solveWith(NOISY_PUMP, [{ kind: "probability", name: "Pump", value: 1 }]),
      /can be changed/,
    ],
    [() => costCurve(PAIR, { ...cost, from: 2, to: 1 }), /higher value/],
  ];
  for (const [call, message] of refusals)
    await assert.rejects(call, { name: "UsageError", message });
});
