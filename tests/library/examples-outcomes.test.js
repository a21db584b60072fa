// The examples with named outcomes, against an exhaustive search over their rules written out again.
import assert from "node:assert/strict";
import { rulesOfThumb } from "../../wasm/lib/index.js";
import { example } from "./support/examples.js";
import { combinations, leastExpectedCost } from "./support/exhaustive-questions.js";

const assertClose = (a, b) => assert.ok(Math.abs(a / b - 1) < 1e-8, `${a} is not ${b}`);

const setupsOf = ({ variables }) =>
  Object.fromEntries(variables.map(({ name, needs }) => [name, needs?.[0]]));

const answersOf = ({ answers, probability }) =>
  answers?.map(({ name, probability }) => [name, probability]) ?? [
    [true, probability],
    [false, 1 - probability],
  ];

/** `decide` gives no outcome for answers that cannot occur together. */
function assertOptimal(result, costs, decide) {
  const tests = Object.fromEntries(result.variables.map((test) => [test.name, answersOf(test)]));
  const worlds = combinations(tests)
    .map((world) => ({ ...world, outcome: decide(world.answers) }))
    .filter(({ outcome }) => outcome);
  assertClose(result.expectedCost, leastExpectedCost(worlds, costs, setupsOf(result)));
}

/** The outcome stands first in each row, and the count last. */
function worldsOf(cases) {
  const [headings, ...rows] = cases
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((cells) => ({
    outcome: cells[0],
    weight: Number(cells.at(-1)),
    answers: Object.fromEntries(headings.map((name, at) => [name, cells[at]]).slice(1, -1)),
  }));
}

const total = (worlds) => worlds.reduce((sum, { weight }) => sum + weight, 0);

const nodeAfter = ({ root, nodes }, ...answers) =>
  answers.reduce(
    (at, answer) => nodes[at].branches.find((branch) => branch.answers.includes(answer)).next,
    root,
  );

example("heart-rules", async ({ input, result, costs }) => {
  assertOptimal(result, costs, (patient) => {
    const vessels = patient["vessels on X-ray"] === ">=1";
    const pain = patient["chest pain"] === "some";
    const isIll =
      patient["blood flow"] === "normal"
        ? vessels
          ? !pain && patient.sex === "male"
          : patient["blood pressure"] === ">=158" && patient.age === "<63"
        : pain
          ? vessels && patient["ECG slope"] !== "rising"
          : patient["ECG dip"] === ">=0.55" || patient.cholesterol === ">=238";
    return isIll ? "disease" : "healthy";
  });
  assert.equal(result.expectedCost.toFixed(4), "163.1996");
  const { diagram, flow } = result;
  assert.equal(diagram.nodes[diagram.root].variable, "chest pain");
  assert.equal(diagram.nodes[nodeAfter(diagram, "some")].variable, "vessels on X-ray");
  const scan = nodeAfter(diagram, "none", "<158");
  assert.equal(diagram.nodes[scan].setup, "thallium scan");
  assert.ok(flow.reach[scan] > 0.9 * flow.reach[nodeAfter(diagram, "none")]);
  const { greedy } = await rulesOfThumb(input);
  return [costs["exercise ECG"], result.expectedCost, greedy.expectedCost];
});

example("loan", ({ result, costs }) => {
  assertOptimal(result, costs, ({ job, income, arrears, score, guarantor }) => {
    if (job === "none" && income === ">=40") return undefined;
    if ((arrears && !guarantor) || income === "<20") return "decline";
    if (job === "permanent" && income === ">=40" && !arrears) return "approve";
    return score === ">=700" && job !== "none" ? "approve" : "refer";
  });
  const { diagram, flow } = result;
  const { root, nodes } = diagram;
  assert.equal(nodes[nodeAfter(diagram, "<20")].outcome, "decline");
  const jobs = nodes.filter(({ variable }) => variable === "job");
  const withoutNone = jobs.filter(({ branches }) => !JSON.stringify(branches).includes("none"));
  assert.equal(withoutNone.length, 1);
  return [costs["credit report"], Math.round(100 * flow.branchChances[root][0]), 40];
});

example("guessing-game", ({ input, result, costs }) => {
  const cards = worldsOf(input.cases);
  assertClose(result.expectedCost, leastExpectedCost(cards, costs));
  const { colour, ...others } = costs;
  assert.deepEqual([...new Set(Object.values(others))], [1]);
  assert.deepEqual(
    result.flow.branchChances[result.diagram.root].map((chance) => chance.toFixed(6)),
    ["0.500000", "0.500000"],
  );
  return [total(cards), result.outcomes.length, colour, 1];
});

example("fault-dictionary", ({ input, result, costs }) => {
  const repairs = worldsOf(input.cases);
  assertClose(result.expectedCost, leastExpectedCost(repairs, costs, setupsOf(result)));
  const { root, nodes } = result.diagram;
  assert.equal(nodes[root].variable, "sound");
  assert.ok(costs["power light"] < costs.sound);
  const opened = nodes.reduce((sum, { setup }, at) => sum + (setup ? result.flow.reach[at] : 0), 0);
  return [result.outcomes.length, total(repairs), costs["open the case"], 100 * (1 - opened)];
});

example("marsh-fever", ({ input, result, costs }) => {
  const accuracy = { strip: [0.95, 0.7], blood: [0.7, 0.98], scan: [0.98, 0.99] };
  /** Each pair holds the chances of getting here with the fever and without it. */
  const after = ([ill, well], test, positive) => {
    const [sensitivity, specificity] = accuracy[test];
    return positive
      ? [ill * sensitivity, well * (1 - specificity)]
      : [ill * (1 - sensitivity), well * specificity];
  };
  const least = (here, left) =>
    Math.min(
      input.mistakeCost * Math.min(...here),
      ...left.map((test) => {
        const others = left.filter((other) => other !== test);
        const [no, yes] = [false, true].map((positive) =>
          least(after(here, test, positive), others),
        );
        return costs[test] * (here[0] + here[1]) + no + yes;
      }),
    );
  assertClose(result.expectedCost, least([0.2, 0.8], Object.keys(accuracy)));
  const { diagram, flow } = result;
  const strip = diagram.nodes[diagram.root];
  const blood = diagram.nodes[strip.whenTrue];
  const scan = blood.whenFalse;
  assert.deepEqual(
    [strip, blood, diagram.nodes[scan]].map(({ variable }) => variable),
    ["strip", "blood", "scan"],
  );
  assert.equal(diagram.nodes[strip.whenFalse].outcome, "well");
  assert.equal(diagram.nodes[blood.whenTrue].outcome, "ill");
  const prior = result.variables.find(({ name }) => name === "fever").probability;
  const cleared = 1 - flow.reach[strip.whenTrue];
  return [
    100 * prior,
    input.mistakeCost,
    ...[cleared, flow.reach[scan]].map((p) => Math.round(100 * p)),
  ];
});

example("snail-key", ({ result, costs }) => {
  const widths = (from, to) =>
    Array.from({ length: to - from + 1 }, (_, at) => [from + at, 1 / (to - from + 1)]);
  const snails = {
    dune: { colour: [["yellow", 1]], width: widths(5, 11), lip: [["smooth", 1]] },
    heath: { colour: [["yellow", 1]], width: widths(10, 17), lip: [["toothed", 1]] },
    fen: {
      colour: [
        ["brown", 0.8],
        ["yellow", 0.2],
      ],
      width: widths(5, 9),
      lip: [["toothed", 1]],
    },
    wall: { colour: [["brown", 1]], width: widths(10, 17), lip: [["smooth", 1]] },
  };
  const shells = Object.entries(snails).flatMap(([outcome, characters]) =>
    combinations(characters).map((shell) => ({ ...shell, outcome })),
  );
  assertClose(result.expectedCost, leastExpectedCost(shells, costs));
  const percent = (holds) => (100 * total(shells.filter(holds))) / total(shells);
  const byType = ({ colour, width }) =>
    ({ yellow: ["dune", "heath"], brown: ["fen", "wall"] })[colour][Number(width >= 10)];
  const misnamed = percent(({ answers, outcome }) => byType(answers) !== outcome);
  const { nodes } = result.diagram;
  const lens = nodes.reduce(
    (sum, node, at) => sum + (node.variable === "lip" ? result.flow.reach[at] : 0),
    0,
  );
  assertClose(
    100 * lens,
    percent(({ answers }) => answers.colour === "yellow" && answers.width < 12),
  );
  return [
    Object.keys(snails).length,
    100 * snails.fen.colour[1][1],
    Math.round(misnamed),
    Math.round(100 * lens),
  ];
});
