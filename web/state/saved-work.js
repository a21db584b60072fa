// The user's pieces of work. Each has a record of its own, so that opening an example, a file or a
// link overwrites nothing, and none is ever dropped to make room.
import { stored } from "./browser-store.js";
import { examples } from "./catalog.js";
import { keysFrom, read, watch, write } from "./database.js";
import { HAND_INS, sameProblem, workPrint } from "./fingerprint.js";
import { STRATEGY, isHandIn, withSettings } from "./student.js";
import { isRecord, workFromData, workToData } from "./work-format.js";
import { editSetting, makeWork, newId, work as shown, workId } from "./work.js";

/** @import { Work } from "./types.js" */
/** @typedef {{work: Work, savedAt: number}} SavedWork */

/**
 * @typedef {object} Claim Where a piece of this tab is saved.
 * @property {string} key
 * @property {string} stamp What the record held when this tab last saw it.
 * @property {string} spareKey Where the piece moves if another tab has changed the record since.
 */

const WORK = "work ";
const MOST_CLAIMS_KEPT = 500;

export const workKey = (id = newId()) => WORK + id;

const claimStore = stored("sessionStorage", "costwise.claims");
const keptClaims = claimStore.read();

/** By the id of the work, the latest last. */
const claims = new Map(
  /** @type {[string, Claim][]} */ (isRecord(keptClaims) ? Object.entries(keptClaims) : []),
);

/** @type {(id: string, key: string, stamp: string) => Claim} */
export function claim(id, key, stamp) {
  const before = claims.get(id);
  const made = { key, stamp, spareKey: before?.key === key ? before.spareKey : workKey() };
  claims.delete(id);
  claims.set(id, made);
  return made;
}

/** Keeps the claims over a reload. */
export const keepClaims = () =>
  claimStore.write(Object.fromEntries([...claims].slice(-MOST_CLAIMS_KEPT)));

export const isClaimed = (/** @type {string} */ id) => claims.has(id);

/**
 * A record's work as a piece of this tab, which it may be already.
 * @param {string} key
 * @param {string} [pieceId] The id that it is to have.
 * @returns {Promise<SavedWork | undefined>}
 */
async function workAt(key, pieceId) {
  const saved = await read(key);
  if (!saved) return undefined;
  let work;
  try {
    work = workFromData(saved.value);
  } catch {
    // A later version may have written it. It stays for that one.
    return undefined;
  }
  const known = [...claims].find(([, other]) => other.key === key && other.stamp === saved.stamp);
  const id = pieceId ?? known?.[0] ?? work.id;
  claim(id, key, saved.stamp);
  return { work: { ...work, id }, savedAt: saved.savedAt };
}

/** Work that the page supplied, and that is the user's own only once it is changed. */
export const asSample = (/** @type {Work} */ work) => ({ ...work, sample: workPrint(work) });

/** Whether the work is an example, a sample or empty, so that nothing would be lost with it. */
export function isUntouched(/** @type {Work} */ work) {
  const { input, words, aside, example, settings, sample } = work;
  if (sample === workPrint(work)) return true;
  const original = makeWork(examples.find(({ id }) => id === example) ?? {});
  // Work that was saved before its example had words has none, and is untouched too.
  const written = ![original, makeWork({})].some(
    (other) => JSON.stringify(other.words) === JSON.stringify(words),
  );
  const built = settings[HAND_INS] || (settings[STRATEGY] && !isHandIn(work));
  return !written && !built && aside.length === 0 && sameProblem(input, original.input);
}

/** The newest first. */
export async function ownWork() {
  const all = await Promise.all((await keysFrom(WORK)).map((key) => workAt(key)));
  return all.flatMap((saved) => (saved && !isUntouched(saved.work) ? [saved] : []));
}

export async function newestWork() {
  for (const key of await keysFrom(WORK)) {
    const saved = await workAt(key);
    if (saved) return saved.work;
  }
  return undefined;
}

/** A piece of this tab, as it was last saved. */
export async function savedPiece(/** @type {string} */ id) {
  const key = claims.get(id)?.key;
  return key ? (await workAt(key, id))?.work : undefined;
}

export async function saveWork(/** @type {Work} */ work, time = Date.now()) {
  if (isUntouched(work)) return forgetWork(work);
  const before = claims.get(work.id);
  const { key, stamp, spareKey } = claim(work.id, before?.key ?? workKey(), workPrint(work));
  const written = await write({
    key,
    value: workToData(work),
    stamp,
    savedAt: time,
    over: before ? [before.stamp] : [],
    // To look at an outdated piece makes no second one.
    spareKey: stamp === before?.stamp ? undefined : spareKey,
  });
  const latest = claims.get(work.id);
  if (written !== spareKey || latest?.key !== key) return;
  claim(work.id, spareKey, latest.stamp);
  keepClaims();
}

/** A hand-in opens in a tab of its own and is collected there, so the list follows other tabs. */
export function followClassList() {
  async function follow() {
    const before = claims.get(workId.peek());
    const saved = before && (await read(before.key));
    if (!saved || saved.stamp === before.stamp || !isRecord(saved.value)) return;
    const own = shown.peek();
    const theirs = isRecord(saved.value.settings) ? saved.value.settings : {};
    const isSaved = claims.get(own.id)?.key === before.key && workPrint(own) === before.stamp;
    if (!isSaved || workPrint(withSettings(own, [HAND_INS], theirs)) !== saved.stamp) return;
    claim(own.id, before.key, saved.stamp);
    editSetting(HAND_INS, theirs[HAND_INS]);
  }
  watch(() => claims.get(workId.peek())?.key, follow);
  workId.subscribe(follow);
}

/** Saving the work again brings it back. */
export function forgetWork(/** @type {Work} */ { id }) {
  const before = claims.get(id);
  if (!before?.stamp) return;
  const { key, stamp } = claim(id, before.key, "");
  write({ key, value: null, stamp, savedAt: Date.now(), over: [before.stamp] });
}
