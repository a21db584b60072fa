import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { assumeIndependence, inspect, readNetwork, solve } from "../../wasm/lib/index.js";
import { isClose } from "./support.js";

const shared = process.env.COSTWISE_SHARED;
const needsShared = { skip: !shared && "COSTWISE_SHARED is not set" };
const publicNetwork = (name) => readFile(join(shared, "public/bif", name));

async function example(name) {
  const read = (file) =>
    readFile(new URL(`../../web/examples/${name}/${file}`, import.meta.url), "utf8");
  const [formula, costs, network] = await Promise.all(
    ["formula.txt", "costs.csv", "network.bif"].map(read),
  );
  return { formula, costs, network };
}

const firstTest = ({ diagram }) => diagram.nodes[diagram.root];
const assertClose = (actual, expected) =>
  assert.ok(isClose(actual, expected), `${actual} is not ${expected}`);

// A second inspection is needed for condensation, and when the tenant's answer misleads.
const DAMP_WALL = 10 + 200 + 200 * (0.15 + 0.45 * 0.1 + 0.4 * 0.1);
const DAMP_WALL_WITHOUT_HINT = 200 + 200 * (1 - 0.45);

test("the damp wall's hint pays for itself up to a cost of 63", async () => {
  const input = await example("damp-wall");
  const result = await solve(input);
  assert.equal(result.status, "optimal");
  assertClose(result.expectedCost, DAMP_WALL);
  assertClose(DAMP_WALL, 257);

  const atCost = (cost) => solve({ ...input, costs: input.costs.replace(",10", `,${cost}`) });
  assert.equal(firstTest(await atCost(62.9)).variable, "WorseAfterRain");
  const dear = await atCost(63.1);
  assertClose(dear.expectedCost, DAMP_WALL_WITHOUT_HINT);
  assert.ok(dear.diagram.nodes.every(({ variable }) => variable !== "WorseAfterRain"));
});

test("the projector's status light comes first and decides where to look", async () => {
  const result = await solve(await example("projector"));
  const { variable, whenTrue, whenFalse } = firstTest(result);
  const next = [whenTrue, whenFalse].map((index) => result.diagram.nodes[index].variable);
  assert.deepEqual([variable, ...next], ["StatusLight", "Cable", "FanNoise"]);
});

test("the paper's algorithm takes a network, and says why its diagram is not proved", async () => {
  const result = await solve(await example("damp-wall"), { algorithm: "paper" });
  assert.equal(result.status, "feasible");
  assertClose(result.expectedCost, DAMP_WALL_WITHOUT_HINT);
  assert.ok(result.lowerBound <= DAMP_WALL);
  assert.match(result.warnings.join(), /formula/);
});

test("a diagram that assumes independence is priced under the network", async () => {
  const { network } = await example("damp-wall");
  const input = {
    formula: "PipeLeak & RoofLeak | Other",
    costs: "variable,cost,probability\nPipeLeak,1,\nRoofLeak,1,\nOther,100,0.5",
    network,
  };
  const assumed = await assumeIndependence(input);
  assert.equal(assumed.proved, true);
  assert.equal(firstTest(assumed).variable, "RoofLeak");
  // Independent leaks would both be there in 18% of cases. In the network they never are.
  assertClose(assumed.assumedCost, 1 + 0.4 + 100 * (1 - 0.4 * 0.45));
  assertClose(assumed.realCost, 1 + 0.4 + 100);
  assert.equal(assumed.flow.chanceTrue[firstTest(assumed).whenTrue], 0);
});

test("independence is not assumed of a hidden test, or within a share of mistakes", async () => {
  const { network } = await example("damp-wall");
  const input = { formula: "PipeLeak | RoofLeak", network };
  for (const [options, message] of [
    [{ without: ["PipeLeak"] }, /about "PipeLeak"/],
    [{ without: ["PipeLeak"], mistakeCost: 10 }, /about "PipeLeak"/],
    [{ maxMistakes: 0.2 }, /needs a price/],
  ]) {
    const refusal = { name: "UsageError", message };
    await assert.rejects(assumeIndependence({ ...input, ...options }), refusal);
  }
  // A guess of true at a price of 1 is wrong in 0.6 × 0.55 of independent cases, and really in 15%.
  const priced = await assumeIndependence({ ...input, mistakeCost: 1 });
  assertClose(priced.assumedCost, 0.33);
  assertClose(priced.realCost, 0.15);
});

test("a test that cannot be run lacks no cost", async () => {
  const { defaults } = await solve({ formula: "A & B", without: ["B"] });
  assert.deepEqual(defaults, { cost: ["A"], probability: ["A", "B"] });
});

test("a state that must be asked for is refused by solve and offered by inspect", async () => {
  const input = { ...(await example("damp-wall")), formula: "Cause", costs: "" };
  await assert.rejects(solve(input), { name: "InputError", message: /Which state of "Cause"/ });
  const [cause] = (await inspect(input)).variables;
  assert.deepEqual([cause.state, cause.states], [null, ["pipe", "roof", "condensation"]]);
  const chosen = await solve({ ...input, costs: "variable,state\nCause,roof" });
  assertClose(chosen.probabilityTrue, 0.4);
});

test("readNetwork gives the nodes, or the file and line of a fault", async () => {
  const { network } = await example("damp-wall");
  assert.deepEqual((await readNetwork({ network }))[2], {
    name: "RoofLeak",
    states: ["yes", "no"],
    defaultState: "yes",
    parents: [0],
    table: new Float64Array([0, 1, 1, 0, 0, 1]),
  });
  await assert.rejects(
    readNetwork({ network: network.replace("0.15", "0.25"), names: { network: "wall.bif" } }),
    { name: "InputError", file: "wall.bif", line: 17 },
  );
});

test("all twelve public networks load", needsShared, async () => {
  const files = await readdir(join(shared, "public/bif"));
  assert.equal(files.length, 12);
  for (const file of files) {
    const network = await publicNetwork(file);
    const declared = String(network).match(/^variable\b/gm).length;
    assert.equal((await readNetwork({ network })).length, declared, file);
  }
});

test("the four asia files give one optimum", needsShared, async () => {
  const costs = [60, 100, 90, 0.1, 0.1, 0.5, 2];
  const spellings = {
    "asia.bif": "tub lung bronc asia smoke dysp xray",
    "asia.pgmpy.bif": "tub lung bronc asia smoke dysp xray",
    "asia.agrum-table.bif":
      "tuberculosis lung_cancer bronchitis visit_to_Asia smoking dyspnoea positive_XraY",
    "asia.javabayes.bif":
      "Tuberculosis Cancer Bronchitis VisitAsia=Visit Smoking=Smoker Dyspnea XRay=Abnormal",
  };
  for (const [file, spelling] of Object.entries(spellings)) {
    const tests = spelling.split(" ").map((word) => word.split("="));
    const rows = tests.map(([name, state = ""], index) => `${name},${costs[index]},${state}`);
    const result = await solve({
      formula: `(${tests[0][0]} | ${tests[1][0]}) & ${tests[2][0]}`,
      costs: ["variable,cost,state", ...rows].join("\n"),
      network: await publicNetwork(file),
    });
    assertClose(result.expectedCost, 136.44809154);
  }
});

// The command line's test of known optima takes the smaller ones.
test("the network cases of 16 and 18 variables have their known optima", needsShared, async () => {
  const file = (path) => readFile(join(shared, "cases", path), "utf8");
  const rows = (await file("expected.tsv"))
    .split("\n")
    .filter((row) => /^network\/n1[5-9]/.test(row));
  assert.equal(rows.length, 6);
  for (const row of rows) {
    const cells = row.split("\t");
    const [formula, costs, network] = await Promise.all(cells.slice(0, 3).map(file));
    const result = await solve({ formula, costs, network });
    assert.equal(result.status, "optimal", row);
    assertClose(result.expectedCost, Number(cells[3]));
  }
});
