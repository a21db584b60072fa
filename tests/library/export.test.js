import assert from "node:assert/strict";
import { test } from "node:test";
import { instance } from "@viz-js/viz";
import { DOMParser, parseHTML } from "linkedom";
import { diagramGraph, formatResult, layout, solve } from "../../wasm/lib/index.js";
import { captionsOf, joinIntervals } from "../../wasm/lib/draw/answers.js";
import { withIntervalEnds } from "../../wasm/lib/released/intervals.js";
import { formatBound, withUnit } from "../../wasm/lib/draw/format.js";
import { chain, OUTLINED, TRIAGE, TRIAGE_OVER_CASES } from "./general-results.js";
import { PAPER_EXAMPLE, assertIncludes, randomInstance } from "./support.js";

const AWKWARD_NAMES = [
  '<script>alert("x")</script>',
  "back\\slash \\N \\",
  "=SUM(A1) &amp; & #35; 100%%",
  "$x_{1}^2$ ~ `code` **bold** [a](b)",
  "%%{init: {}}%% end --> fa:fa-car",
  "Größe β≥3 血圧 🙂",
];
const CONTROL_NAME = "bell\x07 escape\x1b[31m\nline \u202eflip";
const CONTROL_SHOWN = "bell␇ escape␛[31m␊line \ufffdflip";
const SHOWN_NAMES = [...AWKWARD_NAMES, CONTROL_SHOWN].sort();

/** A real result under names that no reader would let through. */
async function awkwardResult() {
  const names = [...AWKWARD_NAMES, CONTROL_NAME];
  const result = await solve({ formula: names.map((_, index) => `x${index}`).join(" & ") });
  const rename = (name) => names[name.slice(1)];
  for (const variable of result.variables) variable.name = rename(variable.name);
  for (const node of result.diagram.nodes.slice(2)) node.variable = rename(node.variable);
  return result;
}

async function parseMermaid(text) {
  const { window, document } = parseHTML("<html><body></body></html>");
  Object.assign(globalThis, { window, document });
  const { default: mermaid } = await import("mermaid");
  await mermaid.parse(text);
  return (await mermaid.mermaidAPI.getDiagramFromText(text)).db;
}

const awkward = await awkwardResult();
const paper = await solve(PAPER_EXAMPLE);
const large = await solve(randomInstance(18).input);
const largeCount = large.diagram.nodes.length - 2;

test("SVG shows every name as text", async () => {
  const text = await formatResult(awkward, "svg");
  const svg = new DOMParser().parseFromString(text, "image/svg+xml");
  const labels = [...svg.querySelectorAll(".test .label")].map((label) => label.textContent);
  assert.deepEqual(labels.sort(), SHOWN_NAMES);
  assert.doesNotMatch(text, /<script|&(?!amp;|lt;|gt;|quot;)|[^\n -\u{10ffff}]/u);
});

test("SVG has solid arcs for true, dashed ones for false, and widths that follow the chances", async () => {
  const result = await solve({
    formula: "A & B",
    costs: "variable,cost,probability\nA,1,0.9\nB,70,0.5",
  });
  const svg = new DOMParser().parseFromString(await formatResult(result, "svg"), "image/svg+xml");
  const texts = (selector) => [...svg.querySelectorAll(selector)].map((node) => node.textContent);
  assert.deepEqual(texts("title"), ["Expected cost 64, proved optimal"]);
  assert.deepEqual(texts(".detail"), ["cost 1", "cost 70"]);
  assert.deepEqual([texts(".node.false").length, texts(".node.true").length], [2, 1]);
  const lines = (value) => [...svg.querySelectorAll(`.when-${value} .line`)];
  assert.deepEqual(
    lines(true).map((line) => line.hasAttribute("stroke-dasharray")),
    [false, false],
  );
  assert.deepEqual(
    lines(false).map((line) => line.hasAttribute("stroke-dasharray")),
    [true, true],
  );
  const widths = [...lines(false), ...lines(true)].map((line) =>
    Number(line.getAttribute("stroke-width")),
  );
  const [aFalse, bFalse, aTrue, bTrue] = widths;
  assert.ok(aFalse < bFalse && bFalse === bTrue && bTrue < aTrue);
  assert.deepEqual(texts(".chance"), []);
  assert.match(await formatResult({ ...result, dependent: true }, "svg"), />90%</);
});

test("a layout keeps nodes apart and inside, with each arc from its test down to its target", async () => {
  const scene = await layout(diagramGraph(await solve(randomInstance(10).input)));
  const covers = (node, [x, y], room = 0) =>
    Math.abs(x - node.x) <= node.width / 2 + room && Math.abs(y - node.y) <= node.height / 2 + room;
  for (const node of scene.nodes) {
    assert.ok(node.x >= node.width / 2 && node.x + node.width / 2 <= scene.width);
    assert.ok(node.y >= node.height / 2 && node.y + node.height / 2 <= scene.height);
    const overlaps = (other) =>
      other.y === node.y && Math.abs(other.x - node.x) < (other.width + node.width) / 2;
    assert.deepEqual(scene.nodes.filter(overlaps), [node]);
  }
  for (const { from, to, points } of scene.arcs) {
    const [source, target] = [from, to].map((id) => scene.nodes.find((node) => node.id === id));
    assert.ok(
      source.y < target.y && covers(source, points[0], 1) && covers(target, points.at(-1), 1),
    );
  }
});

test("Graphviz reads the DOT and draws the same names", async () => {
  const viz = await instance();
  const drawing = viz.renderString(await formatResult(awkward, "dot"), { format: "svg" });
  const svg = new DOMParser().parseFromString(drawing, "image/svg+xml");
  const lines = [...svg.querySelectorAll(".node text")].map((text) => text.textContent);
  const names = lines.filter((_, index) => lines[index + 1] === "cost 1");
  assert.deepEqual(names.sort(), SHOWN_NAMES);
  assert.equal(svg.querySelectorAll(".edge [stroke-dasharray]").length, SHOWN_NAMES.length);
});

/** The one tag of our own in these names, which keeps Mermaid from drawing an icon. */
function withoutIconBreak(mermaid) {
  assert.doesNotMatch(mermaid, /(:|#58;)fa-/);
  return mermaid.replaceAll("#58;<wbr>fa-", "#58;fa-");
}

test("Mermaid reads the Mermaid text, with no markup in the names", async () => {
  const text = await formatResult(awkward, "mermaid");
  assert.equal((await parseMermaid(text)).getEdges().length, 2 * SHOWN_NAMES.length);
  const labels = [...withoutIconBreak(text).matchAll(/\("(.*)<br>cost 1"\)/g)].map(
    ([, label]) => label,
  );
  for (const label of labels) assert.doesNotMatch(label, /[<>"`*$\\&:]|%%/);
  const decoded = labels.map((label) =>
    label.replace(/#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );
  assert.deepEqual(decoded.sort(), SHOWN_NAMES);
});

test("a large diagram is folded to what Mermaid accepts, and says so", async () => {
  const notes = [];
  const text = await formatResult(large, "mermaid", { onFold: (note) => notes.push(note) });
  assert.equal((await parseMermaid(text)).getEdges().length, 480);
  assert.deepEqual(notes, [`Only the likeliest 240 of ${largeCount} tests are shown.`]);
});

test("TikZ escapes what TeX would act on", async () => {
  const text = await formatResult(awkward, "tikz");
  assertIncludes(text, [
    "\\textless{}script\\textgreater{}alert(\\texttt{\\char34}x",
    "back\\textbackslash{}slash \\textbackslash{}N \\textbackslash{}}",
    "=SUM(A1) \\&amp; \\& \\#35; 100\\%\\%",
    "{\\char36}x\\_\\{1\\}\\textasciicircum{}2{\\char36} \\textasciitilde{}",
    "Größe β$\\geq$3 血圧",
    "\\DeclareUnicodeCharacter{03B2}{$\\beta$}",
    "\\DeclareUnicodeCharacter{1F642}{?}",
  ]);
});

test("following the checklist reaches the right verdict, in two lines a test", async () => {
  const vote = await solve({
    formula: `atleast(5, ${Array.from({ length: 10 }, (_, index) => `x${index}`)})`,
  });
  const lines = (await formatResult(vote, "checklist")).trimEnd().split("\n").slice(2);
  assert.equal(lines.length, 1 + 2 * (vote.diagram.nodes.length - 2));
  const depthOf = (line) => (line === lines[0] ? -2 : line.indexOf("- If"));
  function follow(isTrue, at = 0) {
    const [, verdict, jump] = lines[at].match(/(?:the formula is (\w+)|go to step (\d+))?$/);
    if (verdict) return verdict === "true";
    if (jump)
      return follow(
        isTrue,
        lines.findIndex((line) => line.includes(`step ${jump}, test`)),
      );
    const [, name] = lines[at].match(/test (\w+)/);
    const branch = `${" ".repeat(depthOf(lines[at]) + 2)}- If ${name} is ${isTrue(Number(name.slice(1)))}:`;
    return follow(
      isTrue,
      lines.findIndex((line, index) => index > at && line.startsWith(branch)),
    );
  }
  for (let bits = 0; bits < 1 << 10; bits++) {
    const votes = bits.toString(2).replaceAll("0", "").length;
    assert.equal(
      follow((index) => ((bits >> index) & 1) === 1),
      votes >= 5,
    );
  }
});

test("text stays short for a large diagram, and carries no control characters", async () => {
  const text = await formatResult(large, "text");
  assert.ok(text.split("\n").length < 70);
  assert.ok(text.includes(`likeliest 25 of ${largeCount} tests`));
  assert.ok((await formatResult(awkward, "text")).includes(CONTROL_SHOWN));
});

test("JSON reads back as the result", async () => {
  for (const result of [paper, awkward])
    assert.deepEqual(JSON.parse(await formatResult(result, "json")), result);
});

test("a diagram without a test can be written in every format", async () => {
  const constant = await solve({ formula: "A & !A" });
  for (const format of ["text", "checklist", "dot", "svg", "tikz", "mermaid"]) {
    assert.match(await formatResult(constant, format), /always false|"false"|\{false\}/);
  }
});

test("without a diagram, text gives the bounds and pictures are refused", async () => {
  const unknown = await solve(PAPER_EXAMPLE, { timeLimit: 0 });
  assert.match(await formatResult(unknown, "text"), /unknown.*time limit.*\nLower bound/);
  await assert.rejects(formatResult(unknown, "svg"), { name: "UsageError" });
  await assert.rejects(formatResult(paper, "png"), { name: "UsageError" });
});

async function svgTexts(result, selector) {
  const svg = new DOMParser().parseFromString(await formatResult(result, "svg"), "image/svg+xml");
  return [...svg.querySelectorAll(selector)].map((node) => node.textContent);
}

test("adjacent intervals are joined, and long lists shortened", () => {
  const joined = (names) => {
    const stored = { variables: [{ answers: names.map((name) => ({ name })) }] };
    return joinIntervals(withIntervalEnds(stored).variables[0].answers);
  };
  assert.deepEqual(joined(["<38", "[38..40)"]), ["<40"]);
  assert.deepEqual(joined([">=40", "(37.5..40)", "unknown"]), [">37.5", "unknown"]);
  assert.deepEqual(joined(["(1..2]", "(2..3)", "3"]), ["(1..3]"]);
  for (const apart of [
    ["<38", ">38"],
    ["[1..3]", "[4..6]"],
    ["2", "1"],
  ])
    assert.deepEqual(joined(apart), apart);
  const days = ["Monday", "Tuesday", "Wednesday", "Thursday"];
  assert.deepEqual(captionsOf([days, ["Friday", "Sunday"]]), ["any other", "Friday, Sunday"]);
  assert.deepEqual(captionsOf([days, days]), ["Monday or 3 more", "Monday or 3 more"]);
});

test("intervals are joined by the ends that the core read", async () => {
  const costs = 'variable,cost,answer,probability\nt,1,<38,0.5\nt,,"[38, 40)",0.3\nt,,>=40,0.2\n';
  const result = await solve({ formula: 'if t >= 40 then "hot"\nelse "fine"', costs });
  assert.match(await formatResult(result, "checklist"), /If t is <40: the outcome is fine/);
});

test("rules are written with their answers, outcomes and set-up steps", async () => {
  assert.equal(
    await formatResult(TRIAGE, "checklist"),
    `Expected cost 10.5, proved optimal.

Start with step 1, test region (cost 1)
- If region is north or east: step 2, do visit (set-up, cost 15)
  - Then: step 3, test temperature (cost 2)
    - If temperature is <40: the outcome is send home
    - If temperature is >=40: the outcome is isolate
- If region is south: step 4, test vaccinated (cost 2)
  - If vaccinated is true: the outcome is send home
  - If vaccinated is false: the outcome is refer
`,
  );
  assert.match(await formatResult(TRIAGE), /^Outcomes +isolate 5%, refer 10%, send home 85%$/m);
  const captions = ["north, east", "south", "false", "true", "<40", ">=40"];
  assert.deepEqual(await svgTexts(TRIAGE, ".answers"), captions);
  assert.deepEqual(await svgTexts(TRIAGE, ".setup .label"), ["visit"]);
  const marks = (await formatResult(TRIAGE, "svg")).match(/class="mark" d="[^"]*"/g);
  assert.deepEqual([marks.length, new Set(marks).size], [4, 3]);
});

test("answers, outcomes and set-up steps stay text in every picture", async () => {
  const [script, slashes, entities, tex, directive] = AWKWARD_NAMES;
  const renamed = {
    south: script,
    refer: slashes,
    visit: entities,
    isolate: tex,
    ">=40": directive,
  };
  const result = JSON.parse(JSON.stringify(TRIAGE), (_, value) =>
    typeof value === "string" ? (renamed[value] ?? value) : value,
  );
  const dot = (await instance()).renderString(await formatResult(result, "dot"), { format: "svg" });
  const drawn = new DOMParser().parseFromString(dot, "image/svg+xml").querySelectorAll("text");
  const mermaid = await formatResult(result, "mermaid");
  assert.equal((await parseMermaid(mermaid)).getEdges().length, 7);
  assert.doesNotMatch(mermaid, /<script|%%|`/);
  const decoded = withoutIconBreak(mermaid).replace(/#(\d+);/g, (_, code) =>
    String.fromCharCode(code),
  );
  const inSvg = await svgTexts(result, "text");
  for (const name of Object.values(renamed)) {
    assert.ok(inSvg.includes(name) && decoded.includes(name), name);
    assert.ok(
      [...drawn].some((text) => text.textContent.trim() === name),
      name,
    );
  }
  assert.doesNotMatch(await formatResult(result, "tikz"), /<script|\$x_|%%|[^\\]&/);
});

test("under a network a test is named with its state", async () => {
  const result = { ...chain(1, () => "Light"), variables: [{ name: "Light", state: "green" }] };
  assert.deepEqual(await svgTexts(result, ".test .label"), ["Light is green?"]);
  assert.match(await formatResult(result), /If Light is green.*\n.*If Light is not green/);
});

test("cases are counted on each branch, and thin ones marked", async () => {
  const text = await formatResult(TRIAGE_OVER_CASES);
  assert.match(text, /no diagram is cheaper for these cases/);
  assert.match(text, /^Thin branches +1 of 6 with fewer than 5 cases$/m);
  assert.match(text, /is <40 \(27 cases\).*\n.*is >=40 \(only 3 cases\)/);
  assert.deepEqual(await svgTexts(TRIAGE_OVER_CASES, ".thin"), ["only 3 cases"]);
});

test("outcomes that no test tells apart are never shortened into one name", async () => {
  const rows = ["Aardvark", "Albatross", "Alligator", "Armadillo"].map((name) => `${name},no`);
  const result = await solve({ cases: ["outcome,small", ...rows, "Bee,yes"].join("\n") });
  const { nodes } = await layout(diagramGraph(result));
  assert.deepEqual(nodes.map(({ shown }) => shown).sort(), ["Aardvark or 3 more", "Bee", "small"]);
});

test("a unit is singular after 1 only where that is certain", () => {
  const units = ["points", "minutes", "ms", "pennies", "inches", "€"];
  assert.deepEqual(
    units.map((unit) => withUnit("1", unit)),
    ["1 point", "1 minute", "1 ms", "1 pennies", "1 inches", "€1"],
  );
});

test("the text says how the tables were read and what was known", async () => {
  const costs = {
    sheet: "2024",
    columns: ["Test", "", "Price"],
    roles: { cost: 3, variable: 1, probability: 2 },
  };
  const text = await formatResult({
    ...paper,
    reading: { costs },
    observed: { E: true },
    confirm: false,
  });
  assert.match(
    text,
    /sheet "2024": variable from "Test", probability from column 2, cost from "Price"/,
  );
  assert.match(text, /^Observed +E is true/m);
  assert.match(text, /^Confirming .* end false$/m);
});

test("an outline leads, with its bounds rounded outwards", async () => {
  const costlier = { ...chain(60), ...OUTLINED, status: "feasible", expectedCost: 60 };
  Object.assign(costlier, { diagram: chain(60).diagram, flow: chain(60).flow, probabilityTrue: 1 });
  for (const result of [OUTLINED, costlier]) {
    const headline = "at most 49.1, within 1.2% of the optimum";
    assert.deepEqual(await svgTexts(result, "title"), [`Expected cost ${headline}`]);
    assert.deepEqual(await svgTexts(result, ".open text"), ["goes on", "cost ≤ 161"]);
    const text = await formatResult(result);
    assert.ok(text.startsWith(`Expected cost`) && text.includes(headline));
    assert.match(text, /Lower bound +48\.5449 [^]*75% of cases[^]*Pump is true: not written out/);
    for (const format of ["dot", "tikz", "mermaid"])
      assert.match(await formatResult(result, format), /goes on/);
  }
  const near = { ...paper, status: "feasible", ending: "gap", lowerBound: 4.45 };
  assert.match(await formatResult(near, "checklist"), /^Expected cost 4.5, within 1.2% of the/);
});

test("a rounded bound is still a bound, and a close one", () => {
  for (let step = 0; step < 2000; step++) {
    const bound = 1e-9 * 1.031 ** step;
    const [low, high] = ["down", "up"].map((way) => Number(formatBound(bound, way, 3)));
    assert.ok(low <= bound * (1 + 1e-12) && bound <= high * (1 + 1e-12), String(bound));
    assert.ok(high - low <= 0.0101 * bound, String(bound));
  }
  assert.equal(formatBound(0.1 + 0.2, "up"), "0.3");
});

test("Mermaid keeps within 50,000 characters whatever the names", async () => {
  const notes = [];
  const result = chain(200, (at) => `${"<&>".repeat(40)}${at}`);
  const text = await formatResult(result, "mermaid", { onFold: (note) => notes.push(note) });
  assert.ok(40_000 < text.length && text.length <= 50_000, String(text.length));
  const tests = (await parseMermaid(text)).getEdges().length / 2;
  assert.deepEqual(notes, [`Only the likeliest ${tests} of 200 tests are shown.`]);
});

test("TikZ shrinks the nodes with a picture that is too large for TeX", async () => {
  const text = await formatResult(chain(600), "tikz", { maxTests: 600 });
  const [unit, shrink] = [/x=([\d.]+)pt/, /every node.*scale=([\d.]+)/].map(
    (form) => +form.exec(text)[1],
  );
  const [first, second] = [
    ...text.matchAll(/test node.*height=([\d.]+)pt\] at \([\d.]+,([\d.]+)\)/g),
  ];
  const apart = (second[2] - first[2]) * unit;
  assert.ok(first[1] > apart && first[1] * shrink < apart);
  assert.match(text, /transform shape/);
});

test("a very deep checklist goes on at the margin, with every step", async () => {
  const lines = (await formatResult(chain(5000), "checklist")).split("\n");
  assert.ok(lines.every((line) => line.length < 200));
  assert.equal(lines.filter((line) => /step \d+, test/.test(line)).length, 5000);
});
