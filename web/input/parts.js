// The four texts of a problem, each with its file's name and the options that say how it is read.
// One that makes way for another is set aside, never dropped.

/** @import { InputKind, InputOptions } from "#library" */
/** @import { Input, SetAside, Words, Work } from "../state/types.js" */

/** @typedef {Pick<Work, "input" | "aside">} Holdings */
/** @typedef {{ input: Partial<Input>, aside: SetAside[], words?: Partial<Words> }} Change */

/** @type {Record<InputKind, string>} */
export const NOUNS = {
  formula: "formula",
  costs: "cost table",
  network: "network",
  cases: "table of cases",
};

/** @type {Record<InputKind, (keyof InputOptions)[]>} */
const OPTIONS_OF = {
  formula: ["project", "missionTime", "top"],
  costs: ["variableColumn", "costColumn", "probabilityColumn", "stateColumn", "sheet"],
  network: [],
  cases: ["outcome", "weight", "exactValues", "uncertain", "cut"],
};

/**
 * The options that say how one text is read. `header` is about the cases, if there are any.
 * @type {(input: Input, kind: InputKind) => (keyof InputOptions)[]}
 */
export const optionsOf = (input, kind) =>
  kind === (input.cases ? "cases" : "costs") ? [...OPTIONS_OF[kind], "header"] : OPTIONS_OF[kind];

/** @type {(input: Input, kind: InputKind) => boolean} */
export const hasChoices = (input, kind) =>
  optionsOf(input, kind).some((option) => input[option] !== undefined);

/** Each gives the probabilities, so only one of the two can be in use. */
const RIVALS = /** @type {Partial<Record<InputKind, InputKind>>} */ ({
  network: "cases",
  cases: "network",
});

/** @type {(input: Input, kind: InputKind) => InputOptions} */
export const cleared = (input, kind) =>
  Object.fromEntries(optionsOf(input, kind).map((option) => [option, undefined]));

/** @param {SetAside} item */
export const titleOf = ({ kind, name }) => name ?? `the earlier ${NOUNS[kind]}`;

/**
 * @param {Input} input
 * @param {InputKind} kind
 * @returns {SetAside}
 */
export function itemOf(input, kind) {
  const set = optionsOf(input, kind).filter((option) => input[option] !== undefined);
  const options = Object.fromEntries(set.map((option) => [option, input[option]]));
  const name = input.names[kind];
  return { kind, text: input[kind], name: name ? String(name) : undefined, options };
}

/**
 * @param {Input} input
 * @param {SetAside} item One without text clears its part.
 * @returns {Input}
 */
export function withItem(input, { kind, text, name, options = {} }) {
  const next = { ...input, ...cleared(input, kind), [kind]: text };
  const own = optionsOf(next, kind).map((option) => [option, options[option]]);
  return { ...next, ...Object.fromEntries(own), names: { ...input.names, [kind]: name } };
}

/** @type {(a: SetAside, b: SetAside) => boolean} */
const isSame = (a, b) => a.kind === b.kind && a.text === b.text;

/**
 * @param {SetAside[]} aside
 * @param {SetAside[]} items
 */
export function withAside(aside, items) {
  const added = items.filter(({ text }) => text.trim() !== "");
  return [...added, ...aside.filter((old) => !added.some((item) => isSame(item, old)))];
}

/**
 * Puts texts in use, and sets aside those that they replace.
 * @param {Holdings} holdings
 * @param {SetAside[]} items
 * @param {(item: SetAside) => boolean} [isOwn] An example's texts need no keeping.
 * @returns {Holdings}
 */
export function putInUse({ input, aside }, items, isOwn = () => true) {
  for (const item of items) {
    const rival = item.text === "" ? undefined : RIVALS[item.kind];
    const replaced = (rival ? [item.kind, rival] : [item.kind]).map((kind) => itemOf(input, kind));
    aside = withAside(aside, replaced.filter(isOwn)).filter((old) => !isSame(old, item));
    input = withItem(rival ? withItem(input, { kind: rival, text: "" }) : input, item);
  }
  return { input, aside };
}
