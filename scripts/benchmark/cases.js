import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { generate } from "../../wasm/lib/index.js";

/**
 * @typedef {object} Case
 * @property {string} name
 * @property {string} family The name without a trailing serial number.
 * @property {{ formula?: string, costs?: string, network?: string, cases?: string }} files Paths.
 * @property {Record<string, string | number | boolean>} options By their names in the library.
 * @property {number} [atLeast] What is known of the optimum.
 * @property {number} [atMost]
 */

const FORMULA_FILE = /\.(cnf|dimacs|txt|xml|dft)$/;
const TABLE_FILE = /\.cases\.csv$/;
const SEEDS = 5;

/**
 * The row of an `expected.tsv` in one of the folders whose first cell names the file.
 * @param {string} file
 * @param {string[]} folders
 * @returns {Record<string, string>}
 */
function expectedRow(file, folders) {
  for (const folder of folders) {
    const table = join(folder, "expected.tsv");
    if (!existsSync(table)) continue;
    const [header, ...rows] = readFileSync(table, "utf8")
      .split(/\r?\n/)
      .map((line) => line.split("\t"));
    const cells = rows.find(
      ([name]) => resolve(folder, name) === file || name === basename(file, extname(file)),
    );
    if (!cells) continue;
    const row = Object.fromEntries(cells.map((cell, column) => [header[column], cell]));
    return { ...row, network: row.network && resolve(folder, row.network) };
  }
  return {};
}

/** @param {string | undefined} cell */
const numberIn = (cell) => (cell && Number.isFinite(Number(cell)) ? Number(cell) : undefined);

/** @param {string} text */
const valueIn = (text) => numberIn(text) ?? text;

/**
 * The arguments of `costwise solve` in a folder's file "args".
 * @param {string} folder
 */
export function argumentsIn(folder) {
  const words = readFileSync(join(folder, "args"), "utf8").matchAll(/'([^']*)'|"([^"]*)"|\S+/g);
  return [...words].map(([word, single, double]) => single ?? double ?? word);
}

/**
 * @param {string} folder It has a file "args".
 * @returns {Case}
 */
function describeFolder(folder) {
  const name = `${basename(dirname(folder))}/${basename(folder)}`;
  const row = expectedRow(folder, [dirname(folder), dirname(dirname(folder))]);
  const optimum = numberIn(row.optimum);
  /** @type {Case} */
  const found = { name, family: name, files: {}, options: {}, atLeast: optimum, atMost: optimum };
  const words = argumentsIn(folder);
  if (!words[0].startsWith("--")) words.unshift("--formula");
  words.forEach((word, place) => {
    if (!word.startsWith("--")) return;
    const key = word.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const value = words[place + 1]?.startsWith("--") ? undefined : words[place + 1];
    if (/^(formula|costs|network|cases)$/.test(key)) {
      Object.assign(found.files, { [key]: resolve(folder, value ?? "") });
    } else {
      found.options[key] = value === undefined ? true : valueIn(value);
    }
  });
  return found;
}

/**
 * @param {string} file
 * @param {string} [costsFolder]
 * @returns {Case[]} None if the file is no case.
 */
function describe(file, costsFolder) {
  const folder = dirname(file);
  if (existsSync(join(folder, "args")))
    return basename(file) === "args" ? [describeFolder(folder)] : [];
  const row = expectedRow(file, [costsFolder ?? folder, dirname(folder)]);
  const isTable = TABLE_FILE.test(file) || Boolean(row.outcome);
  if (!isTable && !FORMULA_FILE.test(file)) return [];
  const stem = basename(file).replace(/(\.cases)?\.\w+$/, "");
  const beside = (/** @type {string} */ usual, place = folder) =>
    [stem + extname(usual), usual]
      .map((name) => join(place, name))
      .find((path) => path !== file && existsSync(path));
  const name = `${basename(folder)}/${stem}`;
  const files = {
    [isTable ? "cases" : "formula"]: file,
    costs: beside("costs.csv", costsFolder),
    network: row.network || beside("network.bif"),
  };
  return [
    {
      name,
      family: name.replace(/(\/((needs-)?n|faults)\d.*)-\d+$/, "$1"),
      files,
      options: row.outcome ? { outcome: valueIn(row.outcome) } : {},
      atLeast: numberIn(row.optimum) ?? numberIn(row.lower),
      atMost: numberIn(row.optimum) ?? numberIn(row.upper),
    },
  ];
}

/**
 * The formulas, fault trees and tables of cases in and below the folders. Each has the `.csv` and
 * `.bif` of the same name, or else the `costs.csv` and `network.bif` of its folder. A folder with a
 * file "args" is one case.
 * @param {string[]} folders
 * @param {RegExp} pattern
 * @param {string} [costsFolder] Holds the cost tables and `expected.tsv` instead.
 */
export function findCases(folders, pattern, costsFolder) {
  const paths = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => resolve(folder, path)),
  );
  return paths
    .filter((path) => pattern.test(path))
    .sort()
    .flatMap((path) => describe(path, costsFolder && resolve(costsFolder)));
}

/**
 * What `costwise generate --ratio 1.5` writes for the seeds 1 to 5.
 * @param {number[]} sizes
 * @returns {Promise<Case[]>}
 */
export async function generateCases(sizes) {
  const folder = fileURLToPath(new URL("../../build/generated", import.meta.url));
  mkdirSync(folder, { recursive: true });
  const cases = [];
  for (const variables of sizes) {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const { formula, costs } = await generate({ variables, ratio: 1.5, seed });
      const stem = join(folder, `n${variables}-${seed}`);
      writeFileSync(`${stem}.cnf`, formula);
      writeFileSync(`${stem}.csv`, costs);
      cases.push(...describe(`${stem}.cnf`));
    }
  }
  return cases;
}
