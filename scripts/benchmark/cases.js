import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { inspect } from "../../wasm/lib/index.js";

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
 * @property {number} [prototypeNodes]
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
  const beside = (/** @type {string} */ file) =>
    [stem + extname(file), join(dirname(formula), file)].find(existsSync) ?? "";
  const row = expectedRow(formula);
  const name = `${basename(dirname(stem))}/${basename(stem)}`;
  return {
    name,
    family: name.replace(/(\/n\d.*)-\d+$/, "$1"),
    variables: (await inspect({ formula: readFileSync(formula) })).variables.length,
    formula,
    costs: beside("costs.csv"),
    network: row.network || beside("network.bif"),
    optimum: numberIn(row.optimum),
    prototypeNodes: numberIn(row.prototype_nodes),
  };
}

/**
 * The formulas in and below the folders, each with the `.csv` and `.bif` of the same name, or else
 * the `costs.csv` and `network.bif` of its folder.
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
