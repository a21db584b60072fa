// Options are declared once. The library checks against these declarations, the command line
// derives its flags and help from them, and the page its controls.
import { UsageError } from "./errors.js";

/** @import { InputOptions, SearchOptions } from "./types.js" */

/**
 * @typedef {object} OptionSpec
 * @property {"number" | "integer" | "choice" | "boolean" | "text"} type
 * @property {"place" | "answers" | "share" | "verdict"} [form] What else a value may be: a place may
 *   be a number from 1, answers an object, and a share a percentage. A verdict is spelled out.
 * @property {"number" | "list"} [alsoTakes] In place of text: a number, or a list of texts.
 * @property {string} help
 * @property {string | number | boolean} [default]
 * @property {string} [placeholder] Stands for the value in the help, such as "SECONDS".
 * @property {readonly string[]} [choices]
 * @property {number} [min]
 * @property {number} [max]
 * @property {boolean} [required]
 * @property {boolean} [paperOnly] Only the paper's algorithm has this option.
 */

/** @type {Record<keyof SearchOptions, OptionSpec>} */
export const searchOptions = {
  timeLimit: {
    type: "number",
    min: 0,
    placeholder: "SECONDS",
    help: "Stop then, with the best diagram so far",
  },
  memoryLimit: {
    type: "number",
    min: 1,
    max: 4096,
    default: 1024,
    placeholder: "MB",
    help: "The most memory that the search may use",
  },
  gap: {
    type: "number",
    form: "share",
    min: 0,
    max: 1,
    placeholder: "SHARE",
    help: "Stop once the bounds are this close, as in 2%",
  },
  algorithm: {
    type: "choice",
    choices: ["auto", "paper"],
    default: "auto",
    help: "The fast search, or the paper's",
  },
  heuristic: {
    type: "choice",
    choices: ["base", "cost", "var-count", "total-cost"],
    default: "var-count",
    paperOnly: true,
    help: "The order in which variables are tried",
  },
  multiplier: {
    type: "number",
    min: 0,
    max: 1,
    default: 0.5,
    placeholder: "M",
    paperOnly: true,
    help: "The weight in the total-cost heuristic",
  },
  cache: {
    type: "choice",
    choices: ["none", "exact", "bounds"],
    default: "bounds",
    paperOnly: true,
    help: "What is remembered about each valuation",
  },
  pruning: {
    type: "boolean",
    default: true,
    paperOnly: true,
    help: "Search every branch, also those that cannot win",
  },
  beam: {
    type: "integer",
    min: 1,
    placeholder: "K",
    paperOnly: true,
    help: "Try only the K most promising variables, which proves nothing",
  },
  heavyFirst: {
    type: "boolean",
    default: false,
    paperOnly: true,
    help: "Search the branch with the higher weighted score first",
  },
};

/**
 * @param {string} help
 * @returns {OptionSpec}
 */
const column = (help) => ({ type: "text", form: "place", placeholder: "COLUMN", help });

/** @type {Record<keyof InputOptions, OptionSpec>} */
export const inputOptions = {
  variableColumn: column("The cost table's column of names, by heading or by number from 1"),
  costColumn: column("Its column of costs, or none"),
  probabilityColumn: column("Its column of probabilities, or none"),
  stateColumn: column("Its column of a network's states, or none"),
  sheet: { ...column("The workbook's sheet, by name or by number from 1"), placeholder: "SHEET" },
  outcome: column("The column of the cases that is to be told"),
  weight: column("The column that weighs the cases, or none"),
  header: {
    type: "choice",
    choices: ["yes", "no"],
    placeholder: "ANSWER",
    help: "Whether the table of cases, or else the cost table, has a header",
  },
  exactValues: { type: "boolean", help: "Keep the cases' RR and Rr, or 1.1 and 1.10, apart" },
  project: { type: "boolean", help: "Quantify a DIMACS file's auxiliary variables away" },
  missionTime: {
    type: "number",
    min: 0,
    placeholder: "TIME",
    help: "For a fault tree's failure rates: 8760 for Open-PSA and 1 for Galileo by default",
  },
  top: { type: "text", placeholder: "GATE", help: "A fault tree's top event" },
  observed: {
    type: "text",
    form: "answers",
    placeholder: "A=true,B=false",
    help: "Solve what remains after these answers",
  },
  confirm: {
    type: "boolean",
    form: "verdict",
    placeholder: "true|false",
    help: "The verdict is known: find its cause at the least cost",
  },
  mistakeCost: {
    type: "text",
    alsoTakes: "number",
    placeholder: "PRICE",
    help: 'Allow mistakes at this price, or by outcome: "100,urgent=5000,urgent->home=20000"',
  },
  maxMistakes: {
    type: "number",
    form: "share",
    min: 0,
    max: 1,
    placeholder: "SHARE",
    help: "Allow mistakes in at most this share of cases, as in 5%",
  },
  maxCost: { type: "number", min: 0, placeholder: "COST", help: "No path's tests may cost more" },
  minimize: {
    type: "choice",
    choices: ["expected", "worst"],
    placeholder: "COST",
    help: "The cost to keep least: on average, or of the costliest path",
  },
  without: {
    type: "text",
    alsoTakes: "list",
    placeholder: "A,B",
    help: "These tests cannot be run",
  },
  uncertain: {
    type: "boolean",
    help: "Read cells of the cases such as ?, red or blue, 12-18 and 90% as uncertain",
  },
  cut: {
    type: "choice",
    choices: ["auto"],
    placeholder: "HOW",
    help: "Cut every column of numbers by the outcome, even where none has over 32 values",
  },
};

/**
 * What an option takes, such as "a number from 0 to 1".
 * @param {OptionSpec} spec
 */
export function describeRange({ type, form, alsoTakes, choices = [], min, max }) {
  if (form === "place") return "a name, or a number from 1";
  if (form === "answers") return "answers such as A=true,B=false";
  if (form === "share") return "a share such as 2% or 0.02";
  if (alsoTakes) return `text or a ${alsoTakes === "list" ? "list of names" : alsoTakes}`;
  if (choices.length === 1) return choices[0];
  if (type === "choice") return `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
  if (type === "boolean") return "true or false";
  if (type === "text") return "text";
  const kind = type === "integer" ? "a whole number" : "a number";
  if (min === undefined) return max === undefined ? kind : `${kind} up to ${max}`;
  return max === undefined ? `${kind} from ${min} up` : `${kind} from ${min} to ${max}`;
}

/**
 * @param {OptionSpec} spec
 * @param {unknown} value
 */
function accepts({ type, form, alsoTakes, choices = [], min = -Infinity, max = Infinity }, value) {
  if (form === "place" && typeof value === "number") return Number.isInteger(value) && value >= 1;
  if (form === "answers" && typeof value === "object") return !Array.isArray(value);
  if (form === "answers" && value === "") return true;
  if (alsoTakes === "number" && typeof value === "number") return true;
  if (alsoTakes === "list" && Array.isArray(value))
    return value.every((item) => typeof item === "string");
  if (type === "choice") return choices.some((choice) => choice === value);
  if (type === "boolean") return typeof value === "boolean";
  if (type === "text") return typeof value === "string" && value !== "";
  if (type === "integer" && !Number.isSafeInteger(value)) return false;
  return typeof value === "number" && value >= min && value <= max;
}

/**
 * @param {OptionSpec} spec
 * @param {unknown} value
 */
function plainValue({ form }, value) {
  if (form !== "share" || typeof value !== "string") return value;
  const [, number, percent] = /^\s*(\d+\.?\d*|\.\d+)\s*(%?)\s*$/.exec(value) ?? [];
  return number === undefined ? value : Number(number) / (percent ? 100 : 1);
}

/**
 * Checks `given` and fills in the defaults. Undefined and null mean "not given".
 * @param {Record<string, OptionSpec>} specs
 * @param {Record<string, unknown>} given
 * @param {(name: string) => string} [label] How messages name an option.
 */
export function checkOptions(specs, given, label = (name) => name) {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(specs, name));
  if (unknown !== undefined) {
    const known = Object.keys(specs).map(label).join(", ");
    throw new UsageError(`There is no option ${label(unknown)}. The options are ${known}.`);
  }
  /** @type {Record<string, string | number | boolean | undefined>} */
  const checked = {};
  for (const [name, spec] of Object.entries(specs)) {
    const value = plainValue(spec, given[name] ?? spec.default);
    if (value === undefined) {
      if (spec.required) throw new UsageError(`${label(name)} is missing.`);
    } else if (!accepts(spec, value)) {
      const written = given[name];
      const shown = typeof written === "string" ? JSON.stringify(written) : String(written);
      const most = spec.form === "share" && Number(value) > 1 ? " The most is 100%." : "";
      throw new UsageError(`${label(name)} takes ${describeRange(spec)}, not ${shown}.${most}`);
    } else if (spec.paperOnly && value !== spec.default && given.algorithm !== "paper") {
      const remedy = `Set ${label("algorithm")} to paper, or leave it out.`;
      throw new UsageError(`${label(name)} belongs to the paper's algorithm. ${remedy}`);
    }
    checked[name] = /** @type {string | number | boolean | undefined} */ (value);
  }
  return checked;
}
