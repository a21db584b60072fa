// What the summary claims of a strategy that guesses, ties or has a cap.
import assert from "node:assert/strict";
import { test } from "node:test";
import { formatResult } from "../../wasm/lib/export/index.js";
import { solve } from "../../wasm/lib/library.js";

const FLU = {
  formula: "flu",
  costs: "variable,cost,probability,sensitivity,specificity\nflu,hidden,0.2,,\nswab,3,,0.9,0.95\n",
};
const FAULTS = {
  cases: "outcome,count,lamp,scan\nnone,97,off,a\nfuse,2,on,b\nmotor,1,on,c\n",
  costs: "variable,cost\nlamp,1\nscan,10\n",
};

const summaryOf = async (input) => formatResult(await solve(input));

test("a proof claims only the diagrams that keep the cap", async () => {
  assert.match(await summaryOf({ ...FAULTS, maxCost: 10 }), /no diagram within the cap is cheaper/);
  const least = await solve({ ...FAULTS, minimize: "worst" });
  assert.match(await formatResult(least), /no diagram with this worst case is cheaper/);
  assert.match(await formatResult(least), /^Worst case +10 for tests, the least possible$/m);
  const stopped = { ...least, status: "feasible", ending: "time-limit" };
  assert.match(await formatResult(stopped), /^Worst case +10 for tests, the least found$/m);
});

test("a share of mistakes says why it has no proof, and is not called correct", async () => {
  assert.match(
    await summaryOf({ ...FLU, maxMistakes: "10%" }),
    /feasible: verified but not proved cheapest, because only strategies that are best at some price/,
  );
});

test("the outcomes' chances are not taken for the true ones", async () => {
  assert.match(await summaryOf(FLU), /^Outcomes +true or false 100%$/m);
  const text = await summaryOf({ ...FAULTS, mistakeCost: "1,fuse=2" });
  assert.match(text, /^Outcomes +none 100%, fuse 0%, motor 0%; as named, rightly or not$/m);
  assert.match(text, /at the prices 1,fuse=2$/m);
  assert.match(text, /new cases may cost more and go wrong more often/);
});
