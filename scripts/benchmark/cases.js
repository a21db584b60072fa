import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { generate, inspect } from "../../wasm/lib/index.js";

/**
 * Files are paths, and empty where a case has none.
 * @typedef {object} Case
 * @property {string} name
 * @property {string} family The name without a trailing serial number.
 * @property {number} variables
 * @property {string} formula
 * @property {string} costs
 * @property {string} network
 * @property {number} [optimum]
 * @property {number} [referenceNodes]
 */

const FORMULA_FILE = /\.(cnf|dimacs|txt)$/;

/**
 * The row for `formula` in an `expected.tsv` in its folder or the one above, with paths resolved.
 * @param {string} formula
 * @returns {Record<string, string>}
 */
function expectedRow(formula) {
  for (const folder of [dirname(formula), dirname(dirname(formula))]) {
    const table = join(folder, "expected.tsv");
    if (!existsSync(table)) continue;
    const [header, ...rows] = readFileSync(table, "utf8")
      .split(/\r?\n/)
      .map((line) => line.split("\t"));
    const cells = rows.find(([path]) => resolve(folder, path) === formula) ?? [];
    const row = Object.fromEntries(cells.map((cell, column) => [header[column], cell]));
    return { ...row, network: row.network && resolve(folder, row.network) };
  }
  return {};
}

/** @param {string | undefined} cell */
const numberIn = (cell) => (cell && Number.isFinite(Number(cell)) ? Number(cell) : undefined);

/**
 * @param {string} formula
 * @returns {Promise<Case>}
 */
async function describe(formula) {
  const stem = formula.replace(FORMULA_FILE, "");
  const beside = (/** @type {string} */ ending) => (existsSync(stem + ending) ? stem + ending : "");
  const row = expectedRow(formula);
  const name = `${basename(dirname(stem))}/${basename(stem)}`;
  return {
    name,
    family: name.replace(/(\/n\d.*)-\d+$/, "$1"),
    variables: (await inspect({ formula: readFileSync(formula) })).variables.length,
    formula,
    costs: beside(".csv"),
    network: row.network || beside(".bif"),
    optimum: numberIn(row.optimum),
    referenceNodes: numberIn(row.prototype_nodes),
  };
}

/**
 * The formulas in and below the folders, each with the `.csv` and `.bif` of the same name.
 * @param {string[]} folders
 * @param {RegExp} pattern
 */
export function findCases(folders, pattern) {
  const paths = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => resolve(folder, path)),
  );
  const formulas = paths.filter((path) => FORMULA_FILE.test(path) && pattern.test(path));
  return Promise.all(formulas.sort().map(describe));
}

/**
 * Writes random cases by the paper's recipe, at its hardest ratio.
 * @param {string} folder
 */
export async function generateCases(folder) {
  mkdirSync(folder, { recursive: true });
  for (const variables of [10, 15, 20, 24, 26]) {
    for (const seed of [1, 2, 3, 4, 5]) {
      const { formula, costs } = await generate({ variables, ratio: 1.5, seed });
      writeFileSync(join(folder, `n${variables}-r1.5-${seed}.cnf`), formula);
      writeFileSync(join(folder, `n${variables}-r1.5-${seed}.csv`), costs);
    }
  }
}
