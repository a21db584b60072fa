// Reads files, and puts them in use.
import { signal } from "@preact/signals";
import {
  InputError,
  formatOf,
  inspect,
  isOneModel,
  joinFiles,
  readText,
  splitFiles,
} from "#library";
import { examples } from "../state/catalog.js";
import { borrowClient } from "../state/clients.js";
import { dismiss, notify } from "../state/notices.js";
import { editWork, openWork, work } from "../state/work.js";
import { arrange } from "./arrange.js";
import { describeProblem } from "./messages.js";
import { NOUNS, itemOf, putInUse, titleOf, withItem } from "./parts.js";

/** @import { Notice } from "../state/notices.js" */
/** @import { InputKind } from "#library" */
/** @import { Client } from "../state/clients.js" */
/** @import { SetAside } from "../state/types.js" */

/** @typedef {InputKind | "network or cases"} Meant What the user says that a file is. */

export const loadingFiles = signal(0);
let queue = Promise.resolve();

/**
 * The workbooks behind the sheets that were opened, by the name that the page shows. The work holds
 * one sheet's text alone, so a link never carries the others.
 * @type {Map<string, { file: File, sheet: string, sheets: string[], text: string }>}
 */
export const workbooks = new Map();

const shownExample = () => examples.find(({ id }) => id === work.peek().example);

/** @param {SetAside} item */
const isOwn = ({ kind, text }) => shownExample()?.input[kind] !== text;

/** @param {Error} error */
const refusalOf = (error) =>
  error instanceof InputError && error.line > 0 ? describeProblem(error, {}) : error.message;

/** "Nothing was changed" holds only until the next try. @type {Notice[]} */
const refusals = [];

function refuse(/** @type {Error} */ error) {
  /** @type {Notice} */
  const notice = { text: `${refusalOf(error)} Nothing was changed.`, tone: "error" };
  refusals.push(notice);
  notify(notice);
}

/** @param {(client: Client) => Promise<void>} task */
export function enqueue(task) {
  loadingFiles.value++;
  refusals.splice(0).forEach(dismiss);
  queue = queue
    .then(() => borrowClient(new AbortController().signal, task))
    .catch(refuse)
    .finally(() => loadingFiles.value--);
}

/**
 * @param {File} file
 * @param {{ kind?: InputKind, sheet?: string, client: Client }} options
 * @returns {Promise<SetAside>}
 */
async function readFile(file, options) {
  const read = await readText(file, { ...options, name: file.name, mayGuessSheet: true });
  const { kind, text, sheet, sheets, warnings = [] } = read;
  const name = (file.name || "pasted text") + (sheet ? `, sheet ${sheet}` : "");
  if (text.trim() === "") throw new Error(`${name} is empty.`);
  if (sheet && sheets) workbooks.set(name, { file, sheet, sheets, text });
  // A converted network no longer gives cause for these, so they stay until they are read.
  for (const { cause, remedy } of warnings) {
    notify({ text: `${name}: ${cause} ${remedy}`, action: { label: "OK", run() {} } });
  }
  return { kind, text, name };
}

/**
 * @param {File} file
 * @param {Meant | undefined} meant
 * @param {Client} client
 */
async function readAs(file, meant, client) {
  if (meant !== "network or cases") return readFile(file, { kind: meant, client });
  const guessed = await readFile(file, { client });
  if (guessed.kind === "network" || guessed.kind === "cases") return guessed;
  return readFile(file, { kind: guessed.kind === "costs" ? "cases" : "network", client });
}

/**
 * @param {SetAside[]} files
 * @returns {SetAside}
 */
function oneModel(files) {
  const parts = files.flatMap(({ text, name }) => splitFiles(text, name));
  const name = parts.map((part) => part.name).join(", ");
  return { kind: "formula", text: joinFiles(parts), name };
}

/**
 * @param {SetAside[]} files
 * @param {Client} client
 */
async function oneOfEachKind(files, client) {
  const trees = files.filter(({ kind }) => kind === "formula");
  const texts = trees.map(({ text }) => text);
  if (await isOneModel(texts, { client })) {
    files = [oneModel(trees), ...files.filter((file) => !trees.includes(file))];
  }
  for (const file of files) {
    const first = files.find(({ kind }) => kind === file.kind);
    if (first === file) continue;
    const noun = NOUNS[file.kind];
    throw new Error(
      `${first?.name} and ${file.name} are both a ${noun}. Open one of each at a time.`,
    );
  }
  return files;
}

/**
 * A further file of the model that is open joins it, and replaces its namesake.
 * @param {SetAside[]} files
 * @param {Client} client
 */
async function joinedToOpenModel(files, client) {
  const { formula, names, missionTime, top } = work.peek().input;
  const added = files.find(({ kind }) => kind === "formula");
  if (!added || formatOf(formula) !== "Open-PSA") return undefined;
  const open = splitFiles(formula, names.formula?.toString()).filter(
    ({ name }) => name !== added.name,
  );
  if (open.length === 0 || !(await isOneModel([joinFiles(open), added.text], { client }))) {
    return undefined;
  }
  const model = oneModel([{ kind: "formula", text: joinFiles(open) }, added]);
  return { ...model, options: { missionTime, top } };
}

/**
 * @param {SetAside[]} files
 * @param {Client} client
 * @param {InputKind} [vacated] The part that the text was taken from.
 */
async function adopt(files, client, vacated) {
  const model = await joinedToOpenModel(files, client);
  const before = work.peek();
  let { input } = before;
  if (vacated) input = withItem(input, { kind: vacated, text: "" });
  if (model) input = withItem(input, model);
  const next = await arrange(
    { input, aside: before.aside },
    files.filter(({ kind }) => !model || kind !== "formula"),
    (candidate) => inspect(candidate, { client }),
    isOwn,
  );
  const { options, view } = work.peek();
  const change = { input: next.input, aside: next.aside };
  // The options and the tab that an example came with were not the user's choice.
  const example = shownExample();
  const chosen = {
    options: JSON.stringify(options) === JSON.stringify(example?.options) ? {} : options,
    view: view === example?.view ? undefined : view,
  };
  if (next.isNew) openWork({ ...change, ...chosen });
  else editWork(change);

  const titles = (/** @type {SetAside[]} */ items) =>
    new Intl.ListFormat("en-GB").format(items.map(titleOf));
  const setAside = next.aside.filter((item) => !before.aside.includes(item));
  if (next.carried.length > 0) notify({ text: `Still using ${titles(next.carried)}.` });
  if (next.isNew && setAside.length > 0) notify({ text: `Set aside ${titles(setAside)}.` });
}

/**
 * @param {File[]} files
 * @param {Meant} [meant]
 */
export function openFiles(files, meant) {
  enqueue(async (client) => {
    const read = [];
    for (const file of files) read.push(await readAs(file, meant, client));
    await adopt(await oneOfEachKind(read, client), client);
  });
}

/** @param {Meant} [meant] What the file is, if the user has said. */
export function pickFiles(meant) {
  const multiple = !meant || meant === "formula";
  const picker = Object.assign(document.createElement("input"), { type: "file", multiple });
  picker.onchange = () => openFiles([...(picker.files ?? [])], meant);
  picker.click();
}

/** @type {(text: string, meant?: Meant) => void} */
export const openText = (text, meant) => openFiles([new File([text], "")], meant);

/**
 * Puts a text in use at once, and sets aside what it replaces.
 * @param {SetAside} item
 */
export const replacePart = (item) => editWork(putInUse(work.peek(), [item], isOwn));

/**
 * Takes a table for the other kind: costs for cases, or cases for costs.
 * @param {SetAside} item
 * @param {InputKind} kind
 */
export const takeAs = ({ text, name, kind: vacated }, kind) =>
  enqueue((client) => adopt([{ kind, text, name }], client, vacated));

export function takeCasesAlone() {
  replacePart({ kind: "formula", text: "" });
  enqueue((client) => adopt([itemOf(work.peek().input, "cases")], client));
}

/**
 * @param {InputKind} kind
 * @param {File} file
 * @param {string} sheet
 * @param {SetAside["options"]} [options]
 */
export const openSheet = (kind, file, sheet, options) =>
  enqueue(async (client) => {
    const asOpened = workbooks.get(String(work.peek().input.names[kind]))?.text;
    const item = await readFile(file, { kind, sheet, client });
    // The drop-down brings the last sheet back, but not what was typed into it.
    editWork(putInUse(work.peek(), [{ ...item, options }], ({ text }) => text !== asOpened));
  });
