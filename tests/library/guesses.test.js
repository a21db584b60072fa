// How the drawings and exports word a strategy that guesses, ties or has a cap.
import assert from "node:assert/strict";
import { test } from "node:test";
import { diagramGraph, leadingStrategy } from "../../wasm/lib/draw/index.js";
import { formatResult, formats } from "../../wasm/lib/export/index.js";
import { solve } from "../../wasm/lib/library.js";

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
