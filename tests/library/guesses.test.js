// How the drawings and exports word a strategy that guesses, ties or has a cap.
import assert from "node:assert/strict";
import { test } from "node:test";
import { diagramGraph, leadingStrategy } from "../../wasm/lib/draw/index.js";
import { formatResult, formats } from "../../wasm/lib/export/index.js";
import { solve, solveWith } from "../../wasm/lib/library.js";

const HEADINGS = "variable,cost,probability,sensitivity,specificity";
// A positive swab is right in 0.18 of 0.22, and a negative one in 0.76 of 0.78.
const FLU = { formula: "flu", costs: `${HEADINGS}\nflu,hidden,0.2,,\nswab,3,,0.9,0.95\n` };
const THREE = {
  formula: "flu",
  costs: `${HEADINGS}\nflu,hidden,0.5,,\na,1,,0.9,0.9\nb,1,,0.8,0.8\nc,10,,0.95,0.95\n`,
};

const checklistOf = async (input) => formatResult(await solve(input), "checklist");

test("every export says how sure a guess is, and parts tests from mistakes", async () => {
  const result = await solve({ ...FLU, mistakeCost: 100 });
  for (const format of Object.keys(formats).filter((name) => name !== "json")) {
    const text = (await formatResult(result, format)).replaceAll("\\%", "%");
    assert.match(text, /81\.8% sure/, format);
    assert.match(text, /97\.4% sure/, format);
    if (format !== "text") assert.match(text, /tests 3 \+ mistakes 6, in 6% of cases/, format);
  }
  assert.match(await formatResult(result, "checklist"), /: say true \(81\.8% sure\)/);
});

test("a strategy without a test does not call its guess or its tie certain", async () => {
  const guess = { ...FLU, mistakeCost: 10 };
  assert.match(await checklistOf(guess), /Test nothing: say false \(80% sure\)\./);
  assert.match(await checklistOf(FLU), /Test nothing: .* or .*, and no test tells which\./);
  for (const input of [guess, FLU])
    assert.doesNotMatch(await formatResult(await solve(input), "svg"), /always/);
});

test("a figure over several paths is called an average", async () => {
  const { nodes } = diagramGraph(leadingStrategy(await solve({ ...THREE, mistakeCost: 100 })));
  const details = nodes.filter((node) => node.chanceWrong).map(({ detail }) => detail);
  // Two tests agree and are wrong in 0.02 of 0.74. Where they differ, the third decides.
  assert.deepEqual(new Set(details), new Set(["97.3% sure", "avg. 95% sure"]));
});

test("verdicts keep their look beside a tie, and a title names the cap or the share", async () => {
  const { nodes } = diagramGraph(leadingStrategy(await solve({ formula: "A & B", without: "B" })));
  const kinds = nodes.map(({ kind, tied }) => (tied ? "tie" : kind));
  assert.deepEqual(kinds.sort(), ["false", "test", "tie"]);
  assert.match(await checklistOf({ formula: "A & B", maxCost: 2 }), /worst case capped at 2/);
  assert.match(
    await checklistOf({ ...FLU, maxMistakes: "10%" }),
    /in 6% of cases, where 10% are allowed/,
  );
});

test("an outcome that the rules call “a or b” is no tie", async () => {
  const formula = 'if A then "a"\nif B then "b"\nelse "a or b"';
  assert.doesNotMatch(await checklistOf({ formula }), /no test tells/);
  const tied = { formula: 'if A then "a or b"\nelse "c"', without: "A" };
  assert.match(await checklistOf(tied), /no test tells/);
});

test("ranges of an uncertain column are joined where no value lies between them", async () => {
  const cases = "outcome,size,colour\na,4-9,red\na,10-12,red\na,20-22,red\nb,30-40,red\n";
  assert.match(
    await checklistOf({ cases, uncertain: true }),
    /size is \[4\.\.12\] or \[20\.\.22\]/,
  );
});

const SHELLS = {
  cases: "species,width,lip\ndune,5-11,a\nheath,10-17,b\nfen,5-9,c\n",
  costs: "variable,cost\nwidth,1\nlip,50\n",
  outcome: "species",
  uncertain: true,
};

test("an imperfect test is positive or negative in the checklist and the text", async () => {
  const result = await solve({ ...THREE, mistakeCost: 100, observed: { a: true } });
  for (const format of ["checklist", "text"]) {
    const text = await formatResult(result, format);
    assert.match(text, /b is positive[^]*b is negative/, format);
    assert.doesNotMatch(text, /\b[abc] is (true|false)/, format);
  }
});

test("a table's outcome keeps its colour when mistakes get a price", async () => {
  const cases = "a,b,o\n1,1,flu\n1,1,cold\n0,0,healthy\n1,0,mumps\n";
  const tonesOf = async (more) => {
    const { nodes } = diagramGraph(leadingStrategy(await solve({ cases, outcome: "o", ...more })));
    return Object.fromEntries(
      nodes.flatMap(({ label, tone }) => (tone >= 0 ? [[label, tone]] : [])),
    );
  };
  const [plain, priced] = [await tonesOf({}), await tonesOf({ mistakeCost: 100 })];
  assert.deepEqual([priced.healthy, priced.mumps], [plain.healthy, plain.mumps]);
  for (const tones of [plain, priced]) assert.equal(new Set(Object.values(tones)).size, 3);
});

test("solveWith describes the problem as solve does", async () => {
  const rows = Array.from({ length: 40 }, (_, at) => `${at + 0.5},${at < 20 ? "low" : "high"}\n`);
  const numbers = { cases: `size,kind\n${rows.join("")}`, outcome: "kind", cut: "auto" };
  for (const input of [{ ...THREE, mistakeCost: 100, without: ["c"] }, SHELLS, numbers]) {
    const [plain, changed] = [await solve(input), await solveWith(input, [])];
    assert.deepEqual([changed.options, changed.variables], [plain.options, plain.variables]);
  }
  const { variables } = await solveWith(FLU, [{ kind: "cost", name: "swab", value: 7 }]);
  const { cost, detects } = variables.find(({ name }) => name === "swab");
  assert.deepEqual([cost, detects], [7, { variable: "flu", value: true }]);
});

test("whole-number intervals are joined in a changed problem too", async () => {
  const cases = "species,colour,width\ndune,y,5-11\nheath,y,10-17\nfen,b,5-9\nwall,b,10-17\n";
  const input = { ...SHELLS, cases, costs: "variable,cost\ncolour,1\nwidth,2\n" };
  const { arcs } = diagramGraph(leadingStrategy(await solveWith(input, [])));
  assert.ok(arcs.some(({ caption }) => caption === "[10..17]"));
});
