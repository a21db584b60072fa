// What the user has made: the input, the options, the words and the view, with undo.
import { batch, computed, signal } from "@preact/signals";
import { dismiss, notify } from "./notices.js";

/** @import { Notice } from "./notices.js" */
/** @import { Input, Options, Words, Work } from "./types.js" */

export const DEFAULT_VIEW = "diagram";
export const EXERCISE_VIEW = "beat";
export const CLASS_VIEW = "class";
/** The setting that holds the formula which the table's rows are for, until a later one has read. */
export const TABLE_FORMULA = "table.formula";
/** The setting that holds the marks of names that have ceased to be tests. */
export const SPARE_MARKS = "table.marks";
const UNDO_STEPS = 200;
const TYPING_PAUSE_MS = 1000;

export const newId = () => Math.random().toString(36).slice(2);

export const TEXTS = /** @type {const} */ (["formula", "costs", "network", "cases"]);

/**
 * @typedef {Partial<Omit<Work, "input" | "words">> & {
 *   input?: Partial<Input>, words?: Partial<Words>
 * }} WorkParts
 */

/** @returns {Work} */
export function makeWork(/** @type {WorkParts} */ parts) {
  return {
    id: parts.id ?? newId(),
    input: given({ formula: "", costs: "", network: "", cases: "", names: {}, ...parts.input }),
    options: parts.options ?? {},
    words: makeWords(parts.words ?? {}),
    aside: parts.aside ?? [],
    example: parts.example ?? "",
    sample: parts.sample ?? "",
    view: parts.view ?? DEFAULT_VIEW,
    settings: parts.settings ?? {},
    exercise: parts.exercise ?? false,
    link: parts.link ?? null,
    lesson: parts.lesson ?? null,
  };
}

/** @returns {Words} */
function makeWords(/** @type {Partial<Words>} */ { title, task, unit, descriptions = {} }) {
  const written = Object.entries(descriptions).filter(([, text]) => text);
  return {
    title: title ?? "",
    task: task ?? "",
    unit: unit ?? "",
    descriptions: Object.assign(Object.create(null), Object.fromEntries(written)),
  };
}

/**
 * @template {object} T
 * @param {T} record
 */
function given(record) {
  const entries = Object.entries(record).filter(([, value]) => value !== undefined);
  return /** @type {T} */ (Object.fromEntries(entries));
}

/** Whether there is anything to solve: a formula, or a table of cases alone. */
export const hasProblem = (/** @type {Input} */ { formula, cases }) =>
  formula.trim() !== "" || cases.trim() !== "";

const current = signal(makeWork({}));
const past = signal(/** @type {Work[]} */ ([]));
const future = signal(/** @type {Work[]} */ ([]));
let lastEdit = { group: "", at: 0 };

export const work = computed(() => current.value);
export const workId = computed(() => current.value.id);
export const input = computed(() => current.value.input);
export const options = computed(() => current.value.options);
export const words = computed(() => current.value.words);
export const aside = computed(() => current.value.aside);
export const exampleId = computed(() => current.value.example);
export const viewId = computed(() => current.value.view);
export const exercise = computed(() => current.value.exercise);
export const lesson = computed(() => current.value.lesson);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

/**
 * @param {Work} next
 * @param {string} group Changes of one group in quick succession undo as one step.
 */
function record(next, group) {
  const at = Date.now();
  const continues = group !== "" && group === lastEdit.group && at - lastEdit.at < TYPING_PAUSE_MS;
  lastEdit = { group, at };
  if (stepOffer) dismiss(stepOffer);
  batch(() => {
    if (!continues) past.value = [...past.peek(), current.peek()].slice(-UNDO_STEPS);
    future.value = [];
    current.value = next;
  });
}

/**
 * Changes some of the input, the words and what is set aside, as one step that can be undone.
 * Within `input` and `words`, what is not named stays, and `undefined` removes an input option.
 * @param {Pick<WorkParts, "input" | "words" | "aside">} change
 * @param {string} [group] Names the control, so that a burst of typing or a drag undoes at once.
 */
export function editWork(change, group = "") {
  const before = current.peek();
  const next = changed(before, change);
  const { input, words, aside } = next;
  if (input !== before.input || words !== before.words || aside !== before.aside)
    record(next, group);
}

/**
 * Parts that do not change keep their identity, so that new words solve nothing again.
 * @param {Work} before
 * @param {Pick<WorkParts, "input" | "words" | "aside">} change
 * @returns {Work}
 */
function changed(before, { input = {}, words = {}, aside = before.aside }) {
  /** @type {(part: Record<string, unknown>, old: Record<string, unknown>) => boolean} */
  const alters = (part, old) => Object.keys(part).some((key) => part[key] !== old[key]);
  return {
    ...before,
    input: alters(input, before.input) ? given({ ...before.input, ...input }) : before.input,
    words: alters(words, before.words) ? makeWords({ ...before.words, ...words }) : before.words,
    aside,
  };
}

/** @type {(change: Partial<Input>, group?: string) => void} */
export const editInput = (change, group) => editWork({ input: change }, group);

/** @type {(change: Partial<Words>, group?: string) => void} */
export const editWords = (change, group) => editWork({ words: change }, group);

/** @type {Notice | undefined} */
let undoOffer;
/** @type {Notice | undefined} */
let stepOffer;

/**
 * Says what was deleted, with a button that brings it back. The offer ends with the next one, and
 * when another piece of work is opened.
 * @param {string} text
 * @param {() => void} run
 */
export function offerUndo(text, run) {
  withdrawUndo();
  notify((undoOffer = { text, action: { label: "Undo", run } }));
}

function withdrawUndo() {
  if (undoOffer) dismiss(undoOffer);
  undoOffer = undefined;
}

workId.subscribe(withdrawUndo);

/**
 * An edit that deletes something. It offers Undo until the next step is made or undone.
 * @param {string} text What was deleted, as a sentence.
 * @param {Pick<WorkParts, "input" | "words" | "aside">} change
 */
export function discard(text, change) {
  const steps = past.peek();
  editWork(change);
  if (past.peek() !== steps) offerStepBack(text);
}

/** Offers to undo the step that was just made, for as long as it is the last. */
export function offerStepBack(/** @type {string} */ text) {
  offerUndo(text, undo);
  stepOffer = undoOffer;
}

/** Completes the latest edit, within its undo step. */
export function amendWork(/** @type {Pick<WorkParts, "input" | "words" | "aside">} */ change) {
  current.value = changed(current.peek(), change);
}

/** @param {Options} change A value of `undefined` restores the default. */
export function editOptions(change) {
  const before = current.peek();
  record({ ...before, options: given({ ...before.options, ...change }) }, "");
}

/**
 * Changes what a view keeps, as a step that can be undone.
 * @param {string} key
 * @param {unknown} value
 */
export function editSetting(key, value) {
  const before = current.peek();
  record({ ...before, settings: given({ ...before.settings, [key]: value }) }, "");
}

/**
 * Replaces everything, as one step that can be undone.
 * @param {WorkParts} parts
 */
export function openWork(parts) {
  record(makeWork(parts), "");
}

/** How many pieces of work are being read, to be opened. */
export const opening = signal(0);

export async function whileOpening(/** @type {() => Promise<void>} */ open) {
  opening.value++;
  await open().finally(() => opening.value--);
}

/** Sets the work without making a step to undo. */
export function startWith(/** @type {Work} */ first) {
  current.value = first;
}

export function openView(/** @type {string} */ view) {
  current.value = { ...current.peek(), view };
}

/**
 * A value that links and reloads keep. Reading `.value` subscribes, as with a signal.
 * @template T
 * @param {string} key Prefixed with the view's name, such as "walk.answers".
 * @param {T} initial
 * @param {(stored: unknown) => boolean} [accepts] A link can hold anything. By default a stored
 *   value counts if it has the type of `initial`.
 * @returns {{value: T, clear: (text: string) => void}} `clear` returns to `initial`, says so in
 *   `text`, and offers Undo.
 */
export function viewSetting(key, initial, accepts = (stored) => kind(stored) === kind(initial)) {
  const stored = computed(() => current.value.settings[key]);
  return {
    get value() {
      const value = stored.value;
      return value !== undefined && accepts(value) ? /** @type {T} */ (value) : initial;
    },
    set value(next) {
      const before = current.peek();
      const settings = { ...before.settings, [key]: next };
      if (JSON.stringify(next) === JSON.stringify(initial)) delete settings[key];
      current.value = { ...before, settings };
    },
    clear(text) {
      const before = this.value;
      this.value = initial;
      offerUndo(text, () => (this.value = before));
    },
  };
}

const kind = (/** @type {unknown} */ value) => Object.prototype.toString.call(value);

/**
 * @param {typeof past} from
 * @param {typeof past} to
 */
function travel(from, to) {
  const target = from.peek().at(-1);
  if (!target) return;
  lastEdit = { group: "", at: 0 };
  if (stepOffer) dismiss(stepOffer);
  batch(() => {
    const before = current.peek();
    to.value = [...to.peek(), before];
    from.value = from.peek().slice(0, -1);
    current.value = target.id === before.id ? { ...target, view: before.view } : target;
  });
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
