import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "../../wasm/lib/index.js";
import { withRow } from "../../web/table/edit.js";
import { changesFromPaste } from "../../web/table/paste.js";
import { keepSpareRows } from "../../web/table/spare-rows.js";

async function costsIn(input) {
  const { errors, variables } = await inspect(input);
  assert.deepEqual(errors, []);
  return Object.fromEntries(variables.map(({ name, cost }) => [name, cost]));
}

/** The input after edits that the page passes through `keepSpareRows`. */
async function afterEdits(input, ...edits) {
  for (const edit of edits) {
    const edited = { ...input, ...edit };
    const costs = keepSpareRows(input.costs, await inspect(input), await inspect(edited));
    input = { ...edited, costs };
  }
  return input;
}

test("editing one cell changes no other value, and keeps titles and other columns", async () => {
  const formula = '"=A" & "#1" & B';
  const costs = ";Prices;\nTest;Lab;Price\n=A;North, 2;1,125\n#1;;1.250\nB;;0,5\nTotal;;1251,625";
  const edited = withRow(costs, await inspect({ formula, costs }), { name: "B", cost: "7,5" });
  assert.deepEqual(await costsIn({ formula, costs: edited }), { "=A": 1.125, "#1": 1250, B: 7.5 });
  assert.match(edited, /^# Prices$/m);
  assert.match(edited, /^'=A,1\.1250,,"North, 2"$/m);
});

test("a second edit does not undo one that has not been read yet", async () => {
  const inspection = await inspect({ formula: "A & B" });
  const first = withRow("", inspection, { name: "A", cost: 2 });
  const costs = withRow(first, inspection, { name: "B", cost: 3 });
  assert.deepEqual(await costsIn({ formula: "A & B", costs }), { A: 2, B: 3 });
});

test("rows wait while their variables are gone, and a misspelt row stays an error", async () => {
  const list = { formula: "A & B & C", costs: "2\n3\n4" };
  const back = await afterEdits(list, { formula: "C" }, { formula: "C &" }, { formula: "C & A" });
  assert.deepEqual(await costsIn(back), { C: 4, A: 2 });
  const slip = await afterEdits({ formula: "Pump & B", costs: "Pmup,2\nB,3" }, { formula: "Pump" });
  assert.deepEqual(
    (await inspect(slip)).errors.map(({ remedy }) => remedy),
    ['Did you mean "Pump"?'],
  );
});

test("the row of an observable node comes back with its network", async () => {
  const node = (name) =>
    `variable ${name} { type discrete [2] { yes, no }; } probability (${name}) { table .5, .5; }`;
  const network = `network n {} ${node("A")} ${node("Hint")}`;
  const without = await afterEdits(
    { formula: "A", costs: "A,5\nHint,2", network },
    { network: "" },
  );
  assert.deepEqual(await costsIn(without), { A: 5 });
  assert.deepEqual(await costsIn(await afterEdits(without, { network })), { A: 5, Hint: 2 });
});

test("pasted numbers fill cells, and anything else is a whole table", () => {
  const variables = [{ name: "A" }, { name: "B" }];
  const pasted = (text) => changesFromPaste(text, variables, 0, "cost")?.map(Object.values);
  assert.deepEqual(pasted("1,5\n2,5\n"), [
    ["A", "1,5"],
    ["B", "2,5"],
  ]);
  assert.deepEqual(pasted("$1,250.00\t5%\n1.250,5 €\t"), [
    ["A", "$1,250.00", "5%"],
    ["B", "1.250,5 €", ""],
  ]);
  for (const table of ["B\t2\nA\t3", "1\t20\n2\t30", "1,2,0.5\n2,3,0.5", "1 5\n2 6", "1\n2\n3"]) {
    assert.equal(pasted(table), undefined, table);
  }
});
