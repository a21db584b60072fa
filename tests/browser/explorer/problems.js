// Generated problems. A kind that is added to KINDS joins every run.
import { Random } from "./random.js";

export const NAMES = "Power PumpA PumpB Valve Rain Wind Fuse Belt Seal Door Lamp".split(" ");
const COLUMNS = ["cost", "answer", "probability", "needs", "detects", "sensitivity", "specificity"];

const cost = (random) => random.between(1, 60) / 2;
const chance = (random) => random.between(1, 19) / 20;
const yesNo = (random, name) => ({ name, cost: cost(random), probability: chance(random) });
const lines = (all) => `${all.join("\n")}\n`;

/** Chances in twentieths that add up to 1. */
function shares(random, count) {
  const inner = Array.from({ length: 19 }, (_, at) => at + 1);
  const cuts = [0, ...random.some(inner, count - 1).sort((a, b) => a - b), 20];
  return cuts.slice(1).map((cut, at) => (cut - cuts[at]) / 20);
}

function choice(random, name, answers) {
  return shares(random, answers.length).map((probability, at) => ({
    name,
    answer: answers[at],
    probability,
    ...(at === 0 && { cost: cost(random) }),
  }));
}

/** Puts about half of the tests behind set-up steps, of which one may need the other. */
function withSetUps(random, rows) {
  const steps = ["visit", "permit"];
  const needs = () => random.pick(["visit", "visit", "permit", "visit & permit"]);
  const tests = rows.map((row) =>
    row.cost && random.chance(0.5) ? { ...row, needs: needs() } : row,
  );
  const needed = steps.filter((step) => tests.some((row) => row.needs?.includes(step)));
  const setUps = needed.map((name) => ({ name, cost: cost(random) }));
  if (setUps.length === 2 && random.chance(0.3)) setUps[0].needs = "permit";
  return [...tests, ...setUps];
}

/** A formula that uses each of the terms once. */
export function formulaOf(random, terms, signs = ["&", "|", "&", "|", "and", "or", "xor", "->"]) {
  if (terms.length === 1) return random.chance(0.2) ? `!(${terms[0]})` : terms[0];
  const cut = random.between(1, terms.length - 1);
  const sides = [terms.slice(0, cut), terms.slice(cut)].map((side) =>
    side.length > 1 ? `(${formulaOf(random, side, signs)})` : formulaOf(random, side, signs),
  );
  return sides.join(` ${random.pick(signs)} `);
}

function formula(random) {
  const names = random.some(NAMES, random.between(2, 8));
  const vote = names.length > 3 && random.chance(0.3) ? [`atleast(2, ${names.slice(0, 3)})`] : [];
  const terms = [...names, ...vote, ...random.some(names, random.between(0, 3))];
  return { formula: formulaOf(random, terms), rows: names.map((name) => yesNo(random, name)) };
}

function setUps(random) {
  const plain = formula(random);
  return { ...plain, rows: withSetUps(random, plain.rows) };
}

function rules(random) {
  const [first, second, third] = random.some(NAMES, 3);
  const terms = random.some(
    [
      first,
      second,
      third,
      'region == "north"',
      'region in ("east", "south")',
      "age >= 65",
      "age < 18",
    ],
    7,
  );
  const rule = (from, to, outcome) =>
    `if ${formulaOf(random, terms.slice(from, to), ["&", "&", "|"])} then "${outcome}"`;
  const given = random.chance(0.4) ? [`given !(${first} & age < 18)`] : [];
  const rows = [
    ...choice(random, "region", ["north", "east", "south", "west"]),
    ...choice(random, "age", ["<18", "[18..65)", ">=65"]),
    ...[first, second, third].map((name) => yesNo(random, name)),
  ];
  return {
    formula: lines([
      ...given,
      rule(0, 2, "stop"),
      rule(2, 5, "refer"),
      rule(5, 7, "wait"),
      'else "go"',
    ]),
    rows: withSetUps(random, rows),
  };
}

function network(random) {
  const names = random.some(NAMES, random.between(3, 5));
  const table = (probability) => `${probability}, ${Number((1 - probability).toFixed(2))};`;
  const chances = (name, at) =>
    at === 0
      ? `probability ( ${name} ) { table ${table(chance(random))} }`
      : `probability ( ${name} | ${random.pick(names.slice(0, at))} ) { (yes) ${table(chance(random))} (no) ${table(chance(random))} }`;
  return {
    formula: formulaOf(random, random.some(names, names.length - 1)),
    network: lines([
      "network generated {}",
      ...names.map((name) => `variable ${name} { type discrete [ 2 ] { yes, no }; }`),
      ...names.map(chances),
    ]),
    rows: random.some(names, random.between(2, 5)).map((name) => ({ name, cost: cost(random) })),
  };
}

function cases(random) {
  const answers = {
    colour: ["red", "green", "blue", "grey"],
    size: ["small", "middle", "large"],
    shiny: ["yes", "no"],
    magnetic: ["yes", "no"],
    streak: ["white", "black", "brown"],
  };
  const columns = random.some(Object.keys(answers), random.between(3, 5));
  const row = () => [
    `kind ${random.between(1, 9)}`,
    ...columns.map((column) => random.pick(answers[column])),
    random.between(1, 20),
  ];
  const rows = Array.from({ length: random.between(4, 24) }, row);
  return {
    cases: lines([["outcome", ...columns, "count"], ...rows]),
    rows: withSetUps(
      random,
      columns.map((name) => ({ name, cost: cost(random) })),
    ),
  };
}

function casesAsChances(random) {
  const names = random.some(NAMES, random.between(2, 4));
  const row = () => names.map(() => random.pick(["yes", "no"]));
  const both = ["yes", "no"].map((answer) => names.map(() => answer));
  return {
    formula: formulaOf(random, names),
    cases: lines([names, ...both, ...Array.from({ length: 12 }, row)]),
    rows: names.map((name) => ({ name, cost: cost(random) })),
  };
}

/** Too many tests for a diagram, in a shape whose search still ends soon. */
function wide(random) {
  const names = Array.from({ length: 80 }, (_, at) => `x${at + 1}`);
  const style = random.pick(["formula", "comparisons", "rules"]);
  const terms = names.map((name) => (style === "formula" ? name : `${name} > 5`));
  const groups = Array.from({ length: 20 }, (_, at) => terms.slice(4 * at, 4 * at + 4));
  const text = groups.map((group) => `(${group.join(" & ")})`).join(" |\n");
  const row = (name) =>
    style === "formula" ? yesNo(random, name) : choice(random, name, ["<=5", ">5"]);
  return {
    formula: style === "rules" ? `if ${text} then "alarm"\nelse "fine"\n` : text,
    rows: names.flatMap(row),
  };
}

/** One or two variables are hidden, and tests that may err stand in for them. */
function imperfect(random) {
  const names = random.some(NAMES, random.between(1, 3));
  const hidden = names.slice(0, random.between(1, 2));
  const accuracy = () => random.between(12, 20) / 20;
  const tests = Array.from({ length: random.between(2, 4) }, (_, at) => ({
    name: `Probe${at + 1}`,
    cost: cost(random),
    detects: random.pick(hidden),
    sensitivity: accuracy(),
    specificity: accuracy(),
  }));
  const row = (name) => ({
    ...yesNo(random, name),
    ...(hidden.includes(name) && { cost: "hidden" }),
  });
  const rows = [...names.map(row), ...tests];
  return {
    formula: formulaOf(random, names),
    rows,
    options: random.chance(0.8) ? price(random) : {},
  };
}

function uncertain(random) {
  const cells = {
    colour: ["red", "blue", "grey", "red or blue", "?"],
    length: ["2-5", "4-9", "8-12", "12"],
    hairy: ["yes", "no", "80%", "10%"],
    grams: ["1", "2", "30", "35", "70"],
  };
  const columns = random.some(Object.keys(cells), random.between(3, 4));
  const row = (_, at) => [`kind ${at % 5}`, ...columns.map((name) => random.pick(cells[name]))];
  return {
    cases: lines([["outcome", ...columns], ...Array.from({ length: random.between(4, 12) }, row)]),
    rows: columns.map((name) => ({ name, cost: cost(random) })),
    options: {
      uncertain: true,
      ...(random.chance(0.3) && { cut: "auto" }),
      ...(random.chance(0.5) && price(random)),
    },
  };
}

const price = (random) => ({ mistakeCost: random.pick([10, 50, 200, 1000]) });

/** Any small problem, with mistakes, a cap or a test that cannot be run. Some caps cannot be kept. */
function limited(random) {
  const problem = random.pick([formula, setUps, rules, network, cases, casesAsChances])(random);
  const cap = { maxCost: random.pick([20, 50, 90]) };
  const share = { maxMistakes: random.pick([0.05, 0.2]) };
  const goals = [
    price(random),
    share,
    cap,
    { minimize: "worst" },
    { ...price(random), ...cap },
    { ...share, ...cap },
  ];
  const without = { without: random.pick(problem.rows).name };
  const options = random.chance(0.2)
    ? without
    : { ...random.pick(goals), ...(random.chance(0.3) && without) };
  return { ...problem, options };
}

const exercise = (random) => ({
  ...random.pick([formula, setUps, rules, network, cases, imperfect, limited])(random),
  exercise: true,
});

export const KINDS = {
  formula,
  setUps,
  rules,
  network,
  cases,
  casesAsChances,
  wide,
  exercise,
  imperfect,
  uncertain,
  limited,
};

/** The texts and options of a problem, and the rows that its cost table was written from. */
export function generate(kind, seed) {
  const { rows, exercise = false, options, ...texts } = KINDS[kind](new Random(seed));
  const columns = COLUMNS.filter((column) => rows.some((row) => column in row));
  const cells = (row) => [row.name, ...columns.map((column) => row[column])];
  const costs = lines([["variable", ...columns], ...rows.map(cells)]);
  return { texts: { ...texts, costs }, rows, exercise, options };
}
