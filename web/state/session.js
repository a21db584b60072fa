// Decides what the page opens on, and keeps the work saved.
import { batch, effect } from "@preact/signals";
import { mode } from "./appearance.js";
import { examples } from "./catalog.js";
import { LinkError, readLink, writeLink } from "./links.js";
import { dismiss, notify } from "./notices.js";
import { isUntouched, lastWork, saveWork } from "./saved-work.js";
import { makeWork, openWork, startWith, work } from "./work.js";

/** @import { Notice } from "./notices.js" */
/** @import { Work } from "./types.js" */

const SAVE_DELAY_MS = 300;

/**
 * The work of the link in the address bar. It is not saved until its problem is changed.
 * @type {Work | null}
 */
let linked = null;
/** @type {Work | null} */
let unsaved = null;
/** @type {Notice | null} */
let linkNotice = null;
let hasRoom = true;

export function exampleWork(/** @type {(typeof examples)[number] | undefined} */ example) {
  return makeWork({ ...example, id: undefined, example: example?.id });
}

export async function startSession() {
  startWith(lastWork() ?? exampleWork(examples[0]));
  await followLink();
  addEventListener("hashchange", followLink);
  addEventListener("pagehide", saveNow);
  document.addEventListener("visibilitychange", saveNow);
  keepSaving();
}

async function followLink() {
  const fragment = location.hash.slice(1);
  const asked = new URLSearchParams(fragment).get("mode");
  if (asked === "embed" || asked === "present") mode.value = asked;
  try {
    const found = await readLink(fragment, examples);
    if (!found || fragment !== location.hash.slice(1)) return;
    const own = work.peek();
    const isOwn = own.id !== linked?.id && !isUntouched(own);
    if (mode.peek() === "embed") return startWith(found);
    batch(() => {
      openWork(found);
      linked = work.peek();
    });
    if (isOwn && JSON.stringify(own.input) !== JSON.stringify(found.input)) {
      const action = { label: "Back to my work", run: () => openWork(own) };
      showLinkNotice({ text: "Opened from a link. Your own work is kept.", action });
    } else showLinkNotice(null);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    if (mode.peek() === "embed") startWith(makeWork({}));
    showLinkNotice({ text: error.message, tone: "error" });
  }
}

function showLinkNotice(/** @type {Notice | null} */ notice) {
  if (linkNotice) dismiss(linkNotice);
  linkNotice = notice;
  if (notice) notify(notice);
}

function keepSaving() {
  let previous = work.peek();
  effect(() => {
    const now = work.value;
    if (mode.peek() === "embed" || now === previous) return;
    previous = now;
    if (unsaved && unsaved.id !== now.id) saveNow();
    if (now === linked) return;
    if (linked && now.input === linked.input && now.options === linked.options) {
      const timer = setTimeout(keepInAddress, SAVE_DELAY_MS, now, location.hash);
      return () => clearTimeout(timer);
    }
    // From here on a reload must bring back this work, not the link's.
    if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
    linked = null;
    unsaved = now;
    const timer = setTimeout(saveNow, SAVE_DELAY_MS);
    return () => clearTimeout(timer);
  });
}

/**
 * Lets a reload keep what was done in a link's views, such as a half-built strategy.
 * @param {Work} viewed
 * @param {string} hash The fragment that it came from.
 */
async function keepInAddress(viewed, hash) {
  const fragment = await writeLink(viewed).catch(() => null);
  if (!fragment || viewed !== work.peek() || hash !== location.hash) return;
  const presenting = mode.peek() === "present" ? "&mode=present" : "";
  history.replaceState(null, "", `#${fragment}${presenting}`);
}

export function saveNow() {
  if (!unsaved) return;
  const hadRoom = hasRoom;
  hasRoom = saveWork(unsaved);
  unsaved = null;
  if (hadRoom && !hasRoom) {
    notify({
      text: "This browser will not keep your work over a reload. Export it to be safe.",
      tone: "error",
    });
  }
}
