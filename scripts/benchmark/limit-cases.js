// Problems that strain the limits, one or two for each engine. They are the same in every run.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {(below: number) => number} Roll A whole number from 0 up to, but not with, `below`. */
/** @typedef {{ formula?: string, costs?: string, cases?: string, network?: string, flags?: string[] }} Recipe */

/** @returns {Roll} */
function dice() {
  let state = 2026;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** @type {<Item>(count: number, make: (index: number) => Item) => Item[]} */
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lines = (/** @type {string[]} */ all) => `${all.join("\n")}\n`;

/** @type {(roll: Roll, tests: number, count: number, signed?: boolean) => string[]} */
function literals(roll, tests, count, signed = true) {
  const chosen = new Set();
  while (chosen.size < count) chosen.add(roll(tests));
  return [...chosen].map((test) => `${signed && roll(2) ? "!" : ""}t${test}`);
}

/** @type {(roll: Roll, tests: number, chance?: () => number) => string} */
const costs = (roll, tests, chance) =>
  lines([
    chance ? "variable,cost,probability" : "variable,cost",
    ...times(tests, (test) => `t${test},${1 + roll(20)}${chance ? `,${chance()}` : ""}`),
  ]);

/** @type {(roll: Roll, tests: number, count: number, width: number, signed: boolean) => string} */
const rules = (roll, tests, count, width, signed) =>
  lines([
    ...times(count, () => {
      const condition = literals(roll, tests, width + roll(2), signed).join(" & ");
      return `if ${condition} then "o${roll(4)}"`;
    }),
    'else "none"',
  ]);

/** @type {(roll: Roll, tests: number, count: number) => string} */
const clauses = (roll, tests, count) =>
  times(count, () => `(${literals(roll, tests, 3).join(" | ")})`).join(" & ");

/** @type {(roll: Roll, tests: number, rows: number, outcomes?: number) => string} */
const table = (roll, tests, rows, outcomes) =>
  lines([
    [...times(tests, (test) => `t${test}`), ...(outcomes ? ["outcome"] : [])].join(","),
    ...times(rows, () =>
      [
        ...times(tests, () => Number(roll(3) === 0)),
        ...(outcomes ? [`o${roll(outcomes)}`] : []),
      ].join(","),
    ),
  ]);

/** @type {(roll: Roll, tests: number) => string} */
function chain(roll, tests) {
  const row = (percent = 10 + roll(80)) => `${percent / 100}, ${(100 - percent) / 100}`;
  return lines([
    "network chain {}",
    ...times(tests, (test) => `variable t${test} { type discrete [ 2 ] { true, false }; }`),
    `probability ( t0 ) { table ${row()}; }`,
    ...times(
      tests - 1,
      (test) => `probability ( t${test + 1} | t${test} ) { (true) ${row()}; (false) ${row()}; }`,
    ),
  ]);
}

/** @type {(roll: Roll, tests: number) => string} */
const evenCosts = (roll, tests) => costs(roll, tests, () => (20 + roll(60)) / 100);

/** @type {Record<string, (roll: Roll) => Recipe>} */
const RECIPES = {
  "long rules": (roll) => ({ formula: rules(roll, 54, 50, 2, false), costs: evenCosts(roll, 54) }),
  "rules over logs": (roll) => ({
    formula: rules(roll, 36, 30, 2, false),
    cases: table(roll, 36, 30_000),
    costs: costs(roll, 36),
  }),
  "a network": (roll) => ({
    formula: clauses(roll, 30, 30),
    network: chain(roll, 30),
    costs: costs(roll, 30),
  }),
  "a formula": (roll) => ({ formula: clauses(roll, 44, 60), costs: evenCosts(roll, 44) }),
  "a large table": (roll) => ({ cases: table(roll, 60, 100_000, 8), costs: costs(roll, 60) }),
  "a price of mistakes": (roll) => ({
    formula: clauses(roll, 36, 30),
    costs: evenCosts(roll, 36),
    flags: ["--mistake-cost", "2000"],
  }),
  "a share of mistakes": (roll) => ({
    cases: table(roll, 40, 3000, 4),
    costs: costs(roll, 40),
    flags: ["--max-mistakes", "10%"],
  }),
  "the least worst case of a table": (roll) => ({
    cases: table(roll, 40, 400, 400),
    costs: costs(roll, 40),
    flags: ["--minimize", "worst"],
  }),
  "the least worst case of rules": (roll) => ({
    formula: rules(roll, 24, 12, 2, true),
    costs: evenCosts(roll, 24),
    flags: ["--minimize", "worst"],
  }),
  "the paper's algorithm": (roll) => ({
    formula: clauses(roll, 28, 40),
    costs: evenCosts(roll, 28),
    flags: ["--algorithm", "paper"],
  }),
};

/**
 * Writes each case whose name matches into a folder of its own.
 * @param {string} parent
 * @param {RegExp} only
 * @returns {{ name: string, folder: string, args: string[] }[]}
 */
export function writeLimitCases(parent, only) {
  const wanted = Object.entries(RECIPES).filter(([name]) => only.test(name));
  return wanted.map(([name, make], index) => {
    const { flags = [], ...files } = make(dice());
    const folder = join(parent, String(index));
    mkdirSync(folder, { recursive: true });
    const args = Object.entries(files).flatMap(([kind, text]) => {
      writeFileSync(join(folder, kind), text);
      return kind === "formula" ? [kind] : [`--${kind}`, kind];
    });
    return { name, folder, args: [...args, ...flags] };
  });
}
