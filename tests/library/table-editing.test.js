import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect, solve } from "../../wasm/lib/index.js";
import { giveRows, removeTest, setAnswers, setCells } from "../../web/table/edit.js";
import { followEdit } from "../../web/table/follow-edit.js";
import { changesForNeeds } from "../../web/table/needs.js";
import { readPaste } from "../../web/table/paste.js";
import { renamedFormula } from "../../web/table/rename.js";
import { lastSpareTest } from "../../web/table/spare-rows.js";
import { withTable } from "../../web/table/table-state.js";

/** What the page does with an input and its table, without the page. */
class Editor {
  state = null;
  aside = [];

  static async on(input) {
    const editor = new Editor();
    editor.input = { formula: "", costs: "", network: "", cases: "", names: {} };
    return editor.change(input);
  }

  #write({ state, change }) {
    this.state = state;
    this.input = { ...this.input, ...change?.input };
    this.aside.push(...(change?.replaced ?? []));
    return this;
  }

  async change(texts) {
    this.input = { ...this.input, ...texts };
    return this.#write(await followEdit(this.state, this.input, inspect));
  }

  async type(...formulas) {
    for (const formula of formulas) await this.change({ formula });
    return this;
  }

  editUnread(edit) {
    return this.#write(withTable(this.state, edit(this.state.table, this.state.inspection)));
  }

  edit(edit) {
    return this.editUnread(edit).change({});
  }

  async setNeeds(name, needs) {
    return this.edit(setCells(await changesForNeeds(this.state, name, needs, inspect)));
  }

  /** As the library reads the texts by themselves. */
  async values(field = "cost") {
    const { errors, variables } = await inspect(this.input);
    assert.deepEqual(errors, []);
    return Object.fromEntries(variables.map((variable) => [variable.name, variable[field]]));
  }
}

const COOLING = {
  formula: "Power & (PumpA | PumpB)",
  costs: "variable,cost,probability\nPower,1,0.9\nPumpA,5,0.8\nPumpB,3,0.4\n",
};

const keyByKey = (text, before = "", after = "") =>
  [...text].map((_, at) => before + text.slice(0, at + 1) + after);

test("typing before a name, or over the formula, moves no value", async () => {
  const editor = await Editor.on(COOLING);
  await editor.type(...keyByKey("not ", "Power & (PumpA | ", "PumpB)"));
  assert.equal((await solve(editor.input)).expectedCost.toFixed(9), "5.500000000");
  await editor.type(...keyByKey("Rain | Wind"));
  assert.deepEqual(await editor.values("probability"), { Rain: 0.5, Wind: 0.5 });
  await editor.type("", ...keyByKey(COOLING.formula));
  assert.deepEqual(await editor.values(), { Power: 1, PumpA: 5, PumpB: 3 });
});

test("whatever is typed, a name has its own cost or none, in every form of table", async () => {
  const own = { A: 2, AB: 3, b: 4 };
  const tables = ["2\n3\n4", "1,2\n2,3\n3,4", "Test;Price\nA;2 €\nAB;3 €\nb;4 €", "A,AB,b\n2,3,4"];
  let seed = 7;
  const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
  for (const costs of tables) {
    const editor = await Editor.on({ formula: "A & AB & b", costs });
    await editor.type("b & AB & A");
    for (let step = 0; step < 40; step++) {
      const names = Array.from(
        { length: 1 + below(3) },
        () => ["A", "AB", "b", "C", "(", "D"][below(6)],
      );
      await editor.type(names.join(" | "));
      if (names.includes("(")) continue;
      const expected = Object.fromEntries(names.map((name) => [name, own[name] ?? 1]));
      assert.deepEqual(await editor.values(), expected, `${costs}\n${editor.input.costs}`);
    }
  }
});

test("where one name went and one came, the values move when the user says so", async () => {
  const costs = "variable,cost,needs\nPump,8,visit\nB,2,\nvisit,5,";
  const editor = await Editor.on({ formula: "Pump & B & C", costs });
  await editor.type(...keyByKey("Fan", "", " & B & C"));
  assert.deepEqual(await editor.values(), { Fan: 1, B: 2, C: 1 });
  assert.deepEqual([editor.state.newNames, lastSpareTest(editor.state.table)], [["Fan"], "Pump"]);
  await editor.edit(giveRows("Pump", "Fan"));
  assert.deepEqual(await editor.values(), { Fan: 8, B: 2, C: 1, visit: 5 });
});

test("a table whose rows all leave and return is as it was, other columns included", async () => {
  const costs =
    "# Prices\nvariable,cost,probability,description\nA,2,0.1,Is it on?\nB,3,,Is it wet?\n";
  const editor = await Editor.on({ formula: "A & B", costs });
  await editor.type("X", "X | Y", "A & B");
  assert.deepEqual([editor.input.costs, editor.aside], [costs, []]);
});

test("in DIMACS a row by number stays with its number", async () => {
  const editor = await Editor.on({ formula: "p cnf 2 1\n1 2 0", costs: "1,5\n2,7" });
  await editor.type(...keyByKey("Fan", "c 1 ", "\np cnf 2 1\n1 2 0"));
  assert.deepEqual(await editor.values(), { Fan: 5, 2: 7 });
});

test("editing one cell changes no other value, and keeps titles and other columns", async () => {
  const costs = ";Prices;\nTest;Lab;Price\n=A;North, 2;1,125\n#1;;1.250\nB;;0,5\nTotal;;1251,625";
  const editor = await Editor.on({ formula: '"=A" & "#1" & B', costs });
  await editor.edit(setCells([{ name: "B", cost: "7,5" }]));
  assert.deepEqual(await editor.values(), { "=A": 1.125, "#1": 1250, B: 7.5 });
  assert.match(editor.input.costs, /^# Prices$/m);
  assert.match(editor.input.costs, /^'=A,1\.1250,,"North, 2"$/m);
});

test("no cell of a table that the page writes is one that a spreadsheet runs", async () => {
  const costs = '# a,=1\nvariable,cost,=note\nA,1,=2*21\nB,2,"x,@y"';
  const editor = await (await Editor.on({ formula: "A & B", costs })).type("B");
  assert.doesNotMatch(editor.input.costs.replace('"x,@y"', ""), /(^|,)"?[=@]/m);
  assert.match((await editor.type("A & B")).input.costs, /^A,1,,'=2\*21$/m);
});

test("edits of the table and the formula add up before either has been read", async () => {
  const editor = await Editor.on({ formula: "A & B" });
  editor.editUnread(setCells([{ name: "A", cost: 2 }]));
  editor.editUnread(setCells([{ name: "B", cost: 3 }]));
  await editor.type("B &");
  await editor.edit(setCells([{ name: "B", probability: 0.1 }]));
  assert.deepEqual(await (await editor.type("B")).values("probability"), { B: 0.1 });
  assert.deepEqual(await (await editor.type("B | A")).values(), { B: 3, A: 2 });
});

test("a misspelt row stays an error, and spare rows as the release wrote them come back", async () => {
  const slip = await (await Editor.on({ formula: "Pump & B", costs: "Pmup,2\nB,3" })).type("Pump");
  const remedies = (await inspect(slip.input)).errors.map(({ remedy }) => remedy);
  assert.deepEqual(remedies, ['Did you mean "Pump"?']);
  const costs = `# unused: ["A","4","0.2","",{"answer":"","needs":"lab and visit"}]
# unused: ["visit","6","",""]\n# unused: ["lab","7","",""]\nvariable,cost\nB,2`;
  const released = await (await Editor.on({ formula: "B", costs })).type("A & B");
  assert.deepEqual(await released.values(), { A: 4, B: 2, visit: 6, lab: 7 });
});

test("an observable node keeps its cost while it is hidden, and while its network is away", async () => {
  const node = (name) =>
    `variable ${name} { type discrete [2] { yes, no }; } probability (${name}) { table .5, .5; }`;
  const network = `network n {} ${node("A")} ${node("Hint")}`;
  const editor = await Editor.on({ formula: "A", costs: "A,5\nHint,2", network });
  await editor.edit(removeTest("Hint"));
  assert.deepEqual(await (await editor.type("!A")).values(), { A: 5 });
  await editor.edit(setCells([{ name: "Hint" }]));
  assert.deepEqual(await editor.values(), { A: 5, Hint: 2 });
  assert.deepEqual(await (await editor.change({ network: "" })).values(), { A: 5 });
  assert.deepEqual(await (await editor.change({ network })).values(), { A: 5, Hint: 2 });
});

test("for cases alone, a typed cost leaves the other columns tests, and stays with its column", async () => {
  const cases = "class,legs,wings\nhen,2,yes\ncow,4,no\nman,2,no";
  const editor = await Editor.on({ cases });
  await editor.edit(setCells([{ name: "legs", cost: 5 }]));
  await editor.change({ cases: cases.replace("legs", "leg") });
  assert.deepEqual(await (await editor.change({ cases })).values(), { legs: 5, wings: 1 });
});

test("needs are read as the core reads them, and a step keeps its cost", async () => {
  const costs = "variable,cost,needs\nA,1,visit and permit\nB,2,\nvisit,10,\npermit,5,";
  const editor = await Editor.on({ formula: "A & B", costs });
  const all = { A: 1, B: 2, visit: 10, permit: 5 };
  for (const needs of ["A", "Visit", "permit; VISIT", "none", ""]) {
    assert.deepEqual(await (await editor.setNeeds("B", needs)).values(), all, needs);
  }
  assert.deepEqual(await (await editor.setNeeds("A", "")).values(), { A: 1, B: 2 });
  await assert.rejects(editor.setNeeds("A", "lab or van"), /no list of needs/);
  await editor.setNeeds("B", "Visit, the lab");
  assert.deepEqual(await editor.values(), { A: 1, B: 2, visit: 10, "the lab": 1 });
});

test("a needed name finds its spare row, and makes one step, as the core matches names", async () => {
  const costs = '# unused: ["Café visit","7","",""]\nvariable,cost\nA,1\n';
  const editor = await Editor.on({ formula: "A", costs });
  await editor.setNeeds("A", "cafe\u0301  VISIT & lab & Lab");
  assert.deepEqual(await editor.values(), { A: 1, "Café visit": 7, lab: 1 });
});

test("answers and needs are edited, and wait with their test", async () => {
  const formula = 'k == "a" & t > 5';
  const editor = await Editor.on({ formula, costs: "variable,cost\nk,2" });
  await editor.edit(setAnswers("k", ["a", "-b", "c, d"]));
  await editor.setNeeds("k", "visit & t");
  const chances = Object.entries({ a: 0.5, "-b": 0.3, "c, d": 0.2 });
  await editor.edit(
    setCells(chances.map(([answer, probability]) => ({ name: "k", answer, probability }))),
  );
  assert.deepEqual((await inspect((await editor.type("t > 5")).input)).warnings, []);
  await editor.type(formula);
  assert.deepEqual(await editor.values(), { k: 2, t: 1, visit: 1 });
  assert.deepEqual((await editor.values("needs")).k.toSorted(), ["t", "visit"]);
  const { k } = await editor.values("answers");
  assert.deepEqual(
    k.map(({ name, probability }) => [name, probability]),
    chances,
  );
});

test("renaming from the table changes the name's mentions and nothing else", async () => {
  const renamed = async (formula, from, to) =>
    renamedFormula((await Editor.on({ formula })).state, from, to, inspect);
  const rules = (name) =>
    `# age\nif "😀" & ${name} > 3 & ages & k in ("age") | 9 < ${name} then age\nelse k`;
  assert.equal(await renamed(rules("age"), "age", "or"), rules('"or"'));
  assert.equal(await renamed("p cnf 1 1\n1 0", "1", "A"), "c 1 A\np cnf 1 1\n1 0");
  assert.equal(
    await renamed("c 1 A\r\np cnf 1 1\r\n1 0", "A", "a fan"),
    "c 1 a fan\np cnf 1 1\n1 0",
  );
  assert.equal(await renamed("F(A, B) = AB + A'", "A", "X"), "F(X, B) = XB + X'");
  await assert.rejects(renamed("p = A | B\np & C", "C", "p"), /cannot be put in here/);

  const costs = "variable,cost,needs\nA,1,Visit and B\nvisit,4,";
  const editor = await Editor.on({ formula: "A & B", costs });
  await editor.edit(giveRows("visit", "call"));
  assert.deepEqual((await editor.values("needs")).A, ["B", "call"]);
});

test("an edit keeps the chosen columns, and sets aside a table that said more", async () => {
  const costs = "Cost,Test,Time,Probability\n2,A,40 min,0.1\n8,B,4 min,0.2";
  const chosen = { formula: "A & B", costs, costColumn: 3, probabilityColumn: "none" };
  const editor = await (await Editor.on(chosen)).edit(setCells([{ name: "B", cost: 6 }]));
  const bare = await Editor.on({ formula: "A & B", costs: editor.input.costs });
  for (const version of [editor, bare]) {
    assert.deepEqual(await version.values(), { A: 40, B: 6 });
    assert.equal((await version.values("probability")).A, 0.5);
  }
  assert.deepEqual(
    editor.aside.map(({ text, options }) => [text, options.costColumn]),
    [[costs, 3]],
  );
  const plain = await Editor.on({ formula: "A", costs: "variable,cost\nA,1e3" });
  assert.deepEqual((await plain.edit(setCells([{ name: "A", cost: 2 }]))).aside, []);
});

test("a number that is refused for its unit or heading is not let through by an edit", async () => {
  for (const costs of [
    "variable,cost\nA,5 €\nB,$3\nC,1 €",
    "variable,cost,probability (%)\nA,1,0.3\nB,1,0.5\nC,1,0.5",
  ]) {
    const editor = await (await Editor.on({ formula: "A & B & C", costs })).type("A & B");
    assert.deepEqual([editor.state.table, editor.input.costs], [null, costs]);
  }
});

const line = (name, probability = true) => ({ name, cost: true, probability });
const answerLine = (name, answer) => ({ name, answer, cost: false, probability: true });

/** Each test's cost and chances after a paste. */
async function afterPaste(input, lines, column, text) {
  const editor = await Editor.on(input);
  const { changes } = await readPaste(text, { input: editor.input, lines, column }, inspect);
  const { variables } = (await editor.edit(setCells(changes))).state.inspection;
  const chancesOf = (one) => one.probability ?? one.answers.map(({ probability }) => probability);
  return variables.map((one) => `${one.cost} ${chancesOf(one)}`).join("; ");
}

test("a pasted column changes its own cells alone, whatever its heading and units", async () => {
  const lines = ["Power", "PumpA", "PumpB"].map((name) => line(name));
  const costs = "2 0.9; 4.5 0.8; 6 0.4";
  const chances = "1 0.1; 5 0.25; 3 0.5";
  for (const [column, text, expected] of [
    ["cost", "2\r\n4,5\r\n6\r\n", costs],
    ["cost", "Cost\n2\n4.5\n6", costs],
    ["cost", "Whatever it takes\n(EUR)\n2\n4.5\n6", costs],
    ["cost", "2 min\n4.5 min\n6 min", costs],
    ["cost", "CHF 2\nCHF 4.50\nCHF 6", costs],
    ["cost", "PumpB\t6\nPower\t2\nPumpA\t4.5", costs],
    ["cost", "1\t2\n2\t4.5\n3\t6", costs],
    ["cost", "Cost\tChance\n$1,250.00\t5%\n$7\t", "1250 0.05; 7 0.5; 3 0.4"],
    ["probability", "Probability (%)\n10\n25\n50", chances],
    ["probability", "1 in 10\n1/4\n50 %", chances],
    ["probability", "PumpA\t0.25\nPower\t0.1\nPumpB\t0.5", chances],
  ]) {
    assert.equal(await afterPaste(COOLING, lines, column, text), expected, text);
  }
  const refused = (...args) => afterPaste(COOLING, ...args);
  await assert.rejects(refused(lines.slice(1), "cost", "2\n4\n6"), /3 rows.*PumpA.*room for 2/);
  await assert.rejects(refused(lines, "cost", "2\ndear\n6"), /dear/);
  await assert.rejects(refused(lines, "cost", "2\t0.1\n3\t1.5\n1\t0.3"), /1\.5/);
  await assert.rejects(refused(lines, "cost", "2 €\n$4"), /currency/);
});

test("in a table with answers, pasted values land on the cells below the cursor", async () => {
  const input = { formula: 'k == "a" & B & C' };
  const lines = [
    line("k", false),
    answerLine("k", "a"),
    answerLine("k", "other"),
    line("B"),
    line("C"),
  ];
  const whole = "2 0.25,0.75; 3 0.1; 4 0.5";
  for (const [from, column, text, expected] of [
    [0, "cost", "2\n3\n4", "2 0.5,0.5; 3 0.5; 4 0.5"],
    [0, "cost", "2\n\n3\n4", "2 0.5,0.5; 3 0.5; 4 0.5"],
    [1, "probability", "0.25\n0.75\n0.1", "1 0.25,0.75; 1 0.1; 1 0.5"],
    [0, "cost", "2\t0.25\n\t0.75\n3\t0.1\n4\t", whole],
    [0, "cost", "2\t\n\t0.25\n\t0.75\n3\t0.1\n4\t", whole],
  ]) {
    assert.equal(await afterPaste(input, lines.slice(from), column, text), expected, text);
  }
  await assert.rejects(afterPaste(input, lines, "cost", "2\t0.5\n3\t0.1\n4\t0.2"), /no cell/);
});

test("an imperfect test lasts through edits of what it detects", async () => {
  const costs =
    "variable,cost,probability,Sensitivity (%),Specificity (%)\nflu,hidden,0.2\nswab,3,,90,75\n";
  const editor = await Editor.on({ formula: "flu", costs });
  async function assertDetects(variable) {
    assert.deepEqual((await editor.values("detects")).swab, { variable, value: true });
    assert.equal((await editor.values("sensitivity")).swab, 0.9);
    assert.equal((await editor.values("hidden"))[variable], true);
  }
  await editor.edit(setCells([{ name: "swab", cost: 4 }]));
  await assertDetects("flu");
  await editor.type("fl", "", "cold", ...keyByKey("flu"));
  await assertDetects("flu");

  await editor.change({ costs });
  for (const cost of ["hidde", "", "7", "hidden"])
    await editor.edit(setCells([{ name: "flu", cost }]));
  await assertDetects("flu");

  await editor.change({ costs });
  await editor.type("flu | cold");
  await editor.edit(setCells([{ name: "cold", cost: "hidden" }]));
  await assertDetects("flu");

  await editor.type("grippe | cold");
  assert.equal(lastSpareTest(editor.state.table), "flu");
  await editor.edit(giveRows("flu", "grippe"));
  await assertDetects("grippe");
});
