// What the user has made, in IndexedDB. A write names what it may replace, so that no tab overwrites
// what it has not seen. A page that is closing cannot wait for IndexedDB, so what is still unwritten
// then goes to localStorage as a note, and the next page writes it.
import { signal } from "@preact/signals";
import { openDB } from "idb";
import { stored, storedKeys } from "./browser-store.js";
import { isRecord } from "./work-format.js";
import { newId } from "./work.js";

/**
 * @typedef {object} Saved
 * @property {string} key
 * @property {unknown} value Plain JSON.
 * @property {string} stamp Equal stamps mean that neither value holds anything the other lacks.
 * @property {number} savedAt
 */

/**
 * @typedef {object} Terms
 * @property {string[]} over The stamps that it may replace.
 * @property {string} [spareKey] Where it goes if it finds another stamp. Without one it is dropped.
 * @property {boolean} [isCopy] It is safe elsewhere, and needs no note.
 */

/** @typedef {Saved & Terms} Change A value of null deletes the record. */

/**
 * @typedef {object} Unwritten
 * @property {Change} change
 * @property {string[]} notes Its own note, and those of the changes that it replaced.
 * @property {boolean} isNoted
 * @property {((key: string | null) => void)[]} listeners
 */

const STORE = "records";
const BY_TIME = "savedAt";
const NOTE = "costwise.unwritten.";
/** Safari's IndexedDB can stop answering altogether. */
const PATIENCE_MS = 10_000;
/** A page that is still here after this has not been left after all. */
const LEAVING_MS = 2000;

/** Whether something that the user made would be lost with this page. */
export const cannotSave = signal(false);
/** Whether saved work may exist that could not be read. */
export const cannotRead = signal(false);

/** @type {Map<string, Unwritten>} */
const unwritten = new Map();
const otherTabs = openChannel();
/** @type {Promise<import("idb").IDBPDatabase> | undefined} */
let connection;
let isStuck = false;
let isLeaving = false;
let writing = Promise.resolve();

function openChannel() {
  try {
    return new BroadcastChannel("costwise");
  } catch {
    // Firefox gives none to a frame that may not store data.
    return undefined;
  }
}

async function connect() {
  connection?.then(
    (database) => database.close(),
    () => {},
  );
  const database = await openDB("costwise", 1, {
    upgrade: (fresh) =>
      fresh.createObjectStore(STORE, { keyPath: "key" }).createIndex(BY_TIME, "savedAt"),
    blocking: () => database.close(),
  });
  return database;
}

/**
 * @template T
 * @param {(database: import("idb").IDBPDatabase) => Promise<T>} use
 * @returns {Promise<T>}
 */
function withDatabase(use) {
  return new Promise((resolve, reject) => {
    const giveUp = () => reject(new Error("IndexedDB does not answer."));
    if (isStuck) return giveUp();
    const timer = setTimeout(() => ((isStuck = true), giveUp()), PATIENCE_MS);
    // Browsers close the connection of a tab in the background.
    const reconnect = () => (connection = connect()).then(use);
    (connection?.then(use).catch(reconnect) ?? reconnect()).then(resolve, reject).finally(() => {
      clearTimeout(timer);
      isStuck = false;
    });
  });
}

/**
 * @template T
 * @param {(database: import("idb").IDBPDatabase) => Promise<T>} use
 */
async function tryReading(use) {
  const found = await withDatabase(use).catch(() => null);
  cannotRead.value = found === null;
  return found ?? undefined;
}

/** @returns {Promise<Saved | undefined>} */
export async function read(/** @type {string} */ key) {
  const change = unwritten.get(key)?.change;
  if (change) return change.value === null ? undefined : change;
  return tryReading((database) => database.get(STORE, key));
}

/** The keys that start so, the newest first. Some may have been deleted. */
export async function keysFrom(/** @type {string} */ start) {
  const waiting = [...unwritten.values()]
    .map(({ change }) => change)
    .sort((one, other) => other.savedAt - one.savedAt)
    .map(({ key }) => key);
  const written = await tryReading((database) => database.getAllKeysFromIndex(STORE, BY_TIME));
  const keys = new Set([...waiting, ...(written ?? []).map(String).reverse()]);
  return [...keys].filter((key) => key.startsWith(start));
}

/** @type {(change: Change, present: Saved | undefined) => boolean} */
const mayReplace = ({ over, stamp }, present) =>
  !present || present.stamp === stamp || over.includes(present.stamp);

/**
 * Resolves, once it is written, with the key that it went to, or with null if it was dropped.
 * @param {Change} change
 * @param {string} [note] The note that it was read from.
 * @returns {Promise<string | null>}
 */
export async function write(change, note) {
  const earlier = unwritten.get(change.key);
  if (!mayReplace(change, earlier?.change)) {
    if (change.spareKey)
      return write({ ...change, key: change.spareKey, spareKey: undefined }, note);
    if (note) removeNotes([note]);
    return null;
  }
  const over = [...new Set([...(earlier?.change.over ?? []), ...change.over])];
  const spareKey = change.spareKey ?? earlier?.change.spareKey;
  // Not at once, since this may be the last change of a page that is being left.
  setTimeout(writeAll);
  return new Promise((resolve) => {
    unwritten.set(change.key, {
      change: { ...change, over, spareKey },
      notes: [...(earlier?.notes ?? []), ...(note ? [note] : [])],
      isNoted: Boolean(note),
      listeners: [...(earlier?.listeners ?? []), resolve],
    });
  });
}

/**
 * A page goes on running until the next one arrives. A transaction that it starts meanwhile can be
 * frozen with it, and then blocks Safari's next page. The notes keep what waits.
 */
export function pauseWriting() {
  isLeaving = true;
  setTimeout(() => ((isLeaving = false), writeAll()), LEAVING_MS);
}

/** Tries to write all that waits. It never rejects. */
export function writeAll() {
  return (writing = writing.then(async () => {
    const deletes = (/** @type {Unwritten} */ { change }) => Number(change.value === null);
    let hasFailed = false;
    // Deleting makes room, so it goes first.
    for (const item of [...unwritten.values()].sort((a, b) => deletes(b) - deletes(a))) {
      if (isLeaving) break;
      await withDatabase((database) => commit(database, item.change)).then(
        (key) => finish(item, key),
        () => (hasFailed = true),
      );
    }
    cannotSave.value = hasFailed && !noteAll();
  }));
}

/**
 * @param {import("idb").IDBPDatabase} database
 * @param {Change} change
 */
async function commit(database, change) {
  const { store, done } = database.transaction(STORE, "readwrite");
  async function replace() {
    const { value, stamp, savedAt } = change;
    const key = mayReplace(change, await store.get(change.key)) ? change.key : change.spareKey;
    if (key) await (value === null ? store.delete(key) : store.put({ key, value, stamp, savedAt }));
    return key ?? null;
  }
  const [key] = await Promise.all([replace(), done]);
  return key;
}

/** @type {(item: Unwritten, key: string | null) => void} */
function finish(item, key) {
  if (key) otherTabs?.postMessage(key);
  // A later change has taken over its notes and its listeners.
  if (unwritten.get(item.change.key) !== item) return;
  unwritten.delete(item.change.key);
  removeNotes(item.notes);
  for (const listener of item.listeners) listener(key);
}

function removeNotes(/** @type {string[]} */ notes) {
  for (const note of notes) stored("localStorage", note).write(null);
}

/** Notes all that is unwritten, without waiting. Says whether there was room. */
export function noteAll() {
  const needsNote = (/** @type {Unwritten} */ item) => !item.isNoted && !item.change.isCopy;
  for (const item of [...unwritten.values()].filter(needsNote)) {
    // Writing over an outdated note needs no room for both.
    const [note = NOTE + newId(), ...others] = item.notes;
    if (!stored("localStorage", note).write(item.change)) continue;
    removeNotes(others);
    Object.assign(item, { notes: [note], isNoted: true });
  }
  return ![...unwritten.values()].some(needsNote);
}

/** Takes on what earlier pages left unwritten. */
export function adoptNotes() {
  const found = storedKeys("localStorage", NOTE).flatMap((note) => {
    const change = stored("localStorage", note).read();
    const isChange =
      isRecord(change) && typeof change.key === "string" && Array.isArray(change.over);
    return isChange ? [{ note, change: /** @type {Change} */ (change) }] : [];
  });
  found.sort((one, other) => one.change.savedAt - other.change.savedAt);
  for (const { change, note } of found) write(change, note);
}

/**
 * Calls back when another tab has written the record, or may have.
 * @param {() => string | undefined} key
 * @param {() => void} onChange
 */
export function watch(key, onChange) {
  otherTabs?.addEventListener("message", ({ data }) => data === key() && onChange());
  // A tab that was frozen has heard nothing.
  document.addEventListener("visibilitychange", () => document.hidden || onChange());
}
