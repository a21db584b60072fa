import assert from "node:assert/strict";
import { test } from "node:test";
import { formatResult, strategyJson, strategyJsonPieces } from "../../wasm/lib/export/index.js";
import { canResume, createClient, solve } from "../../wasm/lib/library.js";
import { releasedHolder } from "../../wasm/lib/released/shapes.js";
import { Session } from "../../wasm/lib/solve/session.js";

const MEGABYTE = 2 ** 20;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Rules whose diagrams have far more nodes than a few megabytes hold. */
const LONG_RULES = {
  formula: [
    ...times(45, (rule) => {
      const tests = new Set([rule, (rule * 7 + 3) % 45, (rule * rule + 11) % 45]);
      return `if ${[...tests].map((id) => `t${id}`).join(" & ")} then "o${rule % 4}"`;
    }),
    'else "none"',
  ].join("\n"),
};

test("the heap stays near the memory limit, and the bound is that of the strategy handed over", async () => {
  const client = createClient();
  const memoryLimit = 48;
  const result = await solve(LONG_RULES, { client, memoryLimit, gap: 0.8 });
  client.terminate();
  // The module's memory grows by a fifth at a time, and starts with its stack.
  assert.ok(result.stats.heapBytes <= 1.2 * (memoryLimit + 48) * MEGABYTE);
  assert.equal(result.upperBound, result.outline?.upperBound ?? result.expectedCost);
  assert.ok(result.upperBound > 0);
});

/**
 * Runs a session on a solver that has proved a diagram whose verification takes `steps` steps.
 * The clock moves 10 ms with each of them, and not otherwise.
 */
async function finishProof(
  context,
  { steps, timeLimit = Infinity, stopAt = Infinity, spare = 1e9 },
) {
  let [now, left, hurried] = [0, steps, 0];
  context.mock.method(performance, "now", () => now);
  const controller = new AbortController();
  const solver = {
    stepSolver: () => "finished",
    solverVerifiedCost: () => 10,
    solverBestNodes: () => 50_000,
    solverSpareBytes: () => spare,
    verifiedResult: () => ({ lacksBest: left > 0 }),
    stepVerifier(_, isHurried, mostNodes) {
      now += 10;
      hurried += isHurried;
      if (now >= stopAt) controller.abort();
      return mostNodes < 50_000 || --left <= 0;
    },
  };
  const core = { call: (name, ...args) => solver[name](...args) };
  const search = { description: {}, seconds: 0, verifiedCost: Infinity };
  const surroundings = { signal: controller.signal, pause: async () => {} };
  const { ending } = await new Session(core, search, surroundings, "none").run(timeLimit);
  return { ending, now, hurried };
}

test("verifying ends within the grace after a time limit or a stop, and says what ended it", async (t) => {
  assert.deepEqual(await finishProof(t, { steps: 900 }), {
    ending: "finished",
    now: 9010,
    hurried: 0,
  });
  for (const [timeLimit, latest] of [
    [2, 2800],
    [30, 34_800],
  ]) {
    const { ending, now, hurried } = await finishProof(t, { steps: 1e6, timeLimit });
    assert.ok(ending === "time-limit" && hurried > 0 && now <= latest, `${ending} at ${now}`);
  }
  const stopped = await finishProof(t, { steps: 1e6, timeLimit: 600, stopAt: 5000 });
  assert.ok(stopped.ending === "aborted" && stopped.hurried > 0 && stopped.now <= 6200);
  assert.equal((await finishProof(t, { steps: 5, spare: MEGABYTE })).ending, "memory-limit");
});

test("a search ends early enough for its diagram, which is not refused if it is all there is", async (t) => {
  let [now, searched, isVerified] = [0, 0, false];
  t.mock.method(performance, "now", () => now);
  const solver = {
    stepSolver: () => void (searched = now += 10),
    solverBestNodes: () => 100_000,
    solverSpareBytes: () => 0,
    solverVerifiedCost: () => (isVerified ? 10 : Infinity),
    verifiedResult: () => ({}),
    stepVerifier(_, __, mostNodes) {
      isVerified ||= mostNodes >= 100_000;
      return true;
    },
  };
  const core = { call: (name, ...args) => solver[name](...args) };
  const search = { description: { cases: { alone: true } }, seconds: 0, verifiedCost: Infinity };
  const surroundings = { signal: new AbortController().signal, pause: async () => {} };
  await new Session(core, search, surroundings, "none").run(5);
  assert.ok(searched >= 2000 && searched < 4000, `it searched until ${searched}`);
  assert.ok(isVerified);
});

test("a stop in a reading that does not end replaces the worker, and resolves", async () => {
  let terminated = 0;
  const controller = new AbortController();
  const client = createClient({
    startWorker: (onReply) => ({
      send({ id, abort }) {
        if (abort) return;
        queueMicrotask(() => {
          onReply({ id, isReading: true });
          controller.abort();
        });
      },
      setBusy() {},
      terminate: () => terminated++,
    }),
  });
  const result = await solve({ formula: "A & B" }, { client, signal: controller.signal });
  assert.deepEqual([result.status, result.ending, terminated], ["unknown", "aborted", 1]);
  assert.ok(canResume(result));
  assert.match(await formatResult(result), /no diagram, because the search was stopped/);
});

test("the checks of a table of cases keep to the time that is left", async () => {
  const input = { formula: "A & B", cases: "A,B\n1,1\n0,1\n1,0\n0,0\n1,1\n" };
  const result = await solve(input);
  assert.match(await formatResult(result, "text", { input }), /If independent +its diagram/);
  assert.match(await formatResult(result, "text", { input, timeLimit: 0 }), /left no room/);
});

test("a large result's JSON comes in small pieces, with a line for each node or in one line", async () => {
  const result = await solve({ formula: "A & B" });
  const nodes = times(9000, () => result.diagram.nodes.at(-1));
  const flow = {
    reach: times(9000, (id) => 1 / (id + 1)),
    branchChances: nodes.map(() => [0.5, 0.5]),
  };
  const large = { ...result, outline: null, diagram: { root: 0, nodes }, flow };
  const whole = JSON.stringify(releasedHolder(large));

  const pieces = [...strategyJsonPieces(large, { isOneLine: true })];
  assert.equal(pieces.join(""), `${whole}\n`);
  assert.ok(pieces.every((piece) => piece.length < whole.length / 4));
  assert.equal(JSON.stringify(JSON.parse(strategyJson(large))), whole);
  assert.equal(strategyJson(large).match(/^ {6}\{"variable".*\},?$/gm).length, 9000);
});

test("the held-out folds keep to the memory limit, and make do with dearer diagrams", async () => {
  const names = times(22, (id) => `t${id}`);
  const rule = (id) => `if t${id} & t${(id * 7 + 3) % 22} & !t${(id + 1) % 22} then "o${id % 4}"`;
  const rows = times(20, (row) => names.map((_, id) => Number((row * id + id * id) % 7 < 3)));
  const input = {
    formula: [...times(22, rule), 'else "none"'].join("\n"),
    cases: [names, ...rows].join("\n"),
  };
  const result = await solve(input, { gap: 0.9 });
  async function estimate(memoryLimit) {
    const text = await formatResult(result, "text", { input, heldOut: true, memoryLimit });
    return Number(/^On new cases +([\d.]+)/m.exec(text)[1]);
  }
  assert.ok((await estimate(1)) > (await estimate(1024)));
});

test("the time that the text gives includes verifying", async () => {
  const result = await solve({ formula: "A & B" });
  const text = (stats) => formatResult({ ...result, stats });
  assert.match(
    await text({ solveSeconds: 4.9, verifySeconds: 52.1 }),
    /^Search time +57\.0 s, of which 52\.1 s to verify$/m,
  );
  assert.match(await text({ solveSeconds: 0.02, verifySeconds: 0.01 }), /^Search time +30 ms$/m);
});

test("a picture is folded until its layout fits the limits, unless its size was asked for", async (t) => {
  const result = await solve({ formula: times(250, (id) => `t${id}`).join(" xor ") });
  const graphviz = createClient();
  t.after(graphviz.terminate);
  t.mock.timers.enable({ apis: ["setTimeout"] });
  /** How many tests each layout is given. The time runs out in one of more than `slow`. */
  async function layouts(options, slow = Infinity) {
    const sizes = [];
    let note = "";
    function request(call) {
      sizes.push(call.args.graph.nodes.filter(({ kind }) => kind === "test").length);
      if (sizes.at(-1) > slow) t.mock.timers.tick(1e9);
      return graphviz.request(call);
    }
    const onFold = (text) => (note = text);
    await formatResult(result, "svg", { client: { request }, onFold, ...options });
    return `${sizes.join(" ")}: ${note}`;
  }
  assert.match(await layouts({ timeLimit: 0 }), /^31: .* 31 of 499 .*would not fit/);
  assert.match(
    await layouts({ timeLimit: 1e5 }, 200),
    /^31 124 499: .* 124 of 499 .*would not fit/,
  );
  assert.match(await layouts({ memoryLimit: 5 }), /^40: .*would not fit/);
  assert.match(await layouts({ timeLimit: 0, maxTests: 130 }), /^130: .* are shown\.$/);
});

test("a checklist or DOT text is whole if it fits the limits, and else folded with a note", async () => {
  const result = await solve({ formula: times(600, (id) => `t${id}`).join(" xor ") });
  for (const format of ["checklist", "dot"]) {
    async function written(options) {
      let note = "";
      const text = await formatResult(result, format, { onFold: (n) => (note = n), ...options });
      return { note, tests: text.match(/cost 1(?!,| ?\d)/g).length };
    }
    const whole = { note: "", tests: 1199 };
    assert.deepEqual(await written({ timeLimit: 1, memoryLimit: 24 }), whole);
    assert.deepEqual(await written({ timeLimit: 0, maxTests: 5000 }), whole);
    for (const limit of [{ timeLimit: 0.01 }, { memoryLimit: 2 }]) {
      const { note, tests } = await written(limit);
      assert.match(note, /1,000 of 1,199 tests .*would not fit/);
      assert.equal(tests, 1000);
    }
  }
});

test("the text of a result without a strategy has no figure for one", async () => {
  const result = await solve({ formula: "A & B" });
  const bare = { ...result, status: "unknown", ending: "aborted", diagram: null, flow: null };
  const text = await formatResult({ ...bare, expectedCost: null, lowerBound: 1, upperBound: 77 });
  assert.match(text, /no diagram.*\nLower bound +1\n/);
  assert.doesNotMatch(text.replace(/^Search time.*/m, ""), /77/);
});

test("a long series gets its whole diagram, however little it costs", async () => {
  const formula = times(70, (id) => `t${id}`).join(" | ");
  const rows = times(70, (id) => `t${id},${id < 12 ? "0,0.999" : "1,0.5"}`);
  const result = await solve({ formula, costs: ["variable,cost,probability", ...rows].join("\n") });
  assert.equal(result.status, "optimal");
  assert.ok(Math.abs(result.expectedCost / 2e-36 - 1) < 1e-9);
});
