// What the user has made: the input, the options and the view, with undo.
import { batch, computed, signal } from "@preact/signals";

/** @import { Input, Options, Work } from "./types.js" */

export const DEFAULT_VIEW = "diagram";
const UNDO_STEPS = 200;
const TYPING_PAUSE_MS = 1000;

export const newId = () => Math.random().toString(36).slice(2);

/** @returns {Work} */
export function makeWork(
  /** @type {Partial<Omit<Work, "input">> & {input?: Partial<Input>}} */ parts,
) {
  return {
    id: parts.id ?? newId(),
    input: { formula: "", costs: "", network: "", names: {}, ...parts.input },
    options: parts.options ?? {},
    example: parts.example ?? "",
    view: parts.view ?? DEFAULT_VIEW,
    settings: parts.settings ?? {},
  };
}

const current = signal(makeWork({}));
const past = signal(/** @type {Work[]} */ ([]));
const future = signal(/** @type {Work[]} */ ([]));
let lastEdit = { group: "", at: 0 };

export const work = computed(() => current.value);
export const workId = computed(() => current.value.id);
export const input = computed(() => current.value.input);
export const options = computed(() => current.value.options);
export const exampleId = computed(() => current.value.example);
export const viewId = computed(() => current.value.view);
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
  batch(() => {
    if (!continues) past.value = [...past.peek(), current.peek()].slice(-UNDO_STEPS);
    future.value = [];
    current.value = next;
  });
}

/**
 * Changes some of the input's texts, which solves again.
 * @param {Partial<Input>} change
 * @param {string} [group] Names the control, so that a burst of typing or a drag undoes at once.
 */
export function editInput(change, group = "") {
  const before = current.peek();
  const keys = /** @type {(keyof Input)[]} */ (Object.keys(change));
  if (keys.every((key) => change[key] === before.input[key])) return;
  record({ ...before, input: { ...before.input, ...change } }, group);
}

/** Completes the latest edit, within its undo step. */
export function amendInput(/** @type {Partial<Input>} */ change) {
  const before = current.peek();
  current.value = { ...before, input: { ...before.input, ...change } };
}

/** @param {Options} change A value of `undefined` restores the default. */
export function editOptions(change) {
  const before = current.peek();
  const entries = Object.entries({ ...before.options, ...change });
  const kept = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  record({ ...before, options: kept }, "");
}

/**
 * Replaces everything, as one step that can be undone.
 * @param {Parameters<typeof makeWork>[0]} parts
 */
export function openWork(parts) {
  record(makeWork(parts), "");
}

/** Sets the work that the page starts with, which is no step to undo. */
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
 * @returns {{value: T}}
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
  batch(() => {
    const before = current.peek();
    to.value = [...to.peek(), before];
    from.value = from.peek().slice(0, -1);
    current.value = target.id === before.id ? { ...target, view: before.view } : target;
  });
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
