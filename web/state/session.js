// Decides what the page opens on, and keeps the address and the browser's history in step with the
// work. Each entry of the history names a piece of work, which it shows as it was left.
import { batch, effect } from "@preact/signals";
import { mode } from "./appearance.js";
import { examples, lessons } from "./catalog.js";
import { collectHandIns } from "./collecting.js";
import { adoptNotes, cannotRead, writeAll } from "./database.js";
import { sameProblem, strategyPrint } from "./fingerprint.js";
import { fromLink, isAsLinked } from "./link-format.js";
import { LinkError, readLink } from "./links.js";
import { migrate } from "./migration.js";
import { dismiss, notify } from "./notices.js";
import { keepProgress, resume } from "./progress.js";
import { followClassList, isUntouched, newestWork } from "./saved-work.js";
import { keepSaving } from "./saving.js";
import { STRATEGY, STUDENT_NAME, isHandIn, withSettings } from "./student.js";
import { recall, shownPiece } from "./tab-work.js";
import {
  EXERCISE_VIEW,
  makeWork,
  offerUndo,
  openWork,
  opening,
  startWith,
  whileOpening,
  work,
} from "./work.js";

/** @import { Notice } from "./notices.js" */
/** @import { Work } from "./types.js" */

/** @type {Notice | null} */
let linkNotice = null;
/** The work that the history's present entry shows. */
let placed = work.peek();
let latestVisit = 0;

export function exampleWork(/** @type {(typeof examples)[number] | undefined} */ example) {
  return makeWork({ ...example, id: undefined, example: example?.id });
}

export async function startSession() {
  followMode();
  if (mode.peek() !== "embed") migrate();
  adoptNotes();
  await writeAll();
  if (mode.peek() !== "embed") {
    const left = (await recall(history.state?.piece)) ?? (await newestWork());
    startWith((placed = left ?? exampleWork(examples[0])));
  }
  await followAddress();
  if (cannotRead.peek() && mode.peek() !== "embed")
    notify({
      text: "This browser does not let the page read work that was saved earlier.",
      tone: "error",
    });
  addEventListener("popstate", visitAddress);
  effect(() => place(work.value));
  keepProgress();
  keepSaving();
  followClassList();
}

/** Does nothing past either end of the lesson. */
export function goToStep(/** @type {number} */ at) {
  const { lesson, link } = work.peek();
  const step = lesson?.steps[at]?.work;
  if (!lesson || !link || !step) return;
  const fragment = `${link.fragment.replace(/&step=[^&]*/, "")}&step=${at + 1}`;
  openWork(shownPiece(step.id) ?? fromLink({ ...step, lesson: { ...lesson, at } }, fragment));
}

/** Once a link's work is changed, a reload must bring back the change. A lesson stays open. */
const fragmentOf = (/** @type {Work} */ piece) =>
  piece.link && (piece.lesson || isAsLinked(piece)) ? piece.link.fragment : "";

function place(/** @type {Work} */ now) {
  const before = placed;
  placed = now;
  if (now === before) return;
  const isNextStep = now.lesson && now.lesson.steps === before.lesson?.steps;
  if (now.id !== before.id) showLinkNotice(null);
  else if (isHandIn(now) && isAsLinked(now) && strategyPrint(now) !== strategyPrint(before))
    showLinkNotice(handInNotice(now));
  // The history has moved on to an entry whose work is still being read.
  if (now.id === before.id && opening.peek() > 0) return;
  writeEntry(now, now.id === before.id || isNextStep ? "replaceState" : "pushState");
}

/**
 * @param {Work} piece
 * @param {"pushState" | "replaceState"} how
 */
function writeEntry(piece, how, fragment = fragmentOf(piece)) {
  const isWritten = history.state?.piece === piece.id && location.hash.slice(1) === fragment;
  // A frame shares its history with the page around it.
  if (isWritten || mode.peek() === "embed") return;
  try {
    history[how](
      { piece: piece.id },
      "",
      location.href.split("#")[0] + (fragment && `#${fragment}`),
    );
  } catch {
    // Safari refuses a burst of these. The next change writes the entry.
  }
}

function followMode() {
  const asked = new URLSearchParams(location.hash.slice(1)).get("mode");
  if (asked === "embed" || asked === "present") mode.value = asked;
}

const visitAddress = () => whileOpening(followAddress);

async function followAddress() {
  const visit = ++latestVisit;
  const fragment = location.hash.slice(1);
  followMode();
  try {
    const [left, found] = await Promise.all([
      recall(history.state?.piece),
      readLink(fragment, examples, lessons),
    ]);
    const linked = found && fromLink(found, fragment);
    const isReturn = left?.link?.fragment === fragment;
    const wanted = left && linked && isReturn ? returnedTo(left, linked) : (linked ?? left);
    const { resumed, useOther } = wanted ? await resume(wanted) : {};
    if (visit !== latestVisit) return;
    const own = work.peek();
    showLinkNotice(null);
    show(resumed ?? own, fragment);
    if (!linked || !resumed || linked.lesson) return;
    if (useOther) {
      const action = { label: "Use that one", run: useOther };
      showLinkNotice({ text: "You also built another strategy with this link.", action });
    } else if (mode.peek() === "embed" || linked.exercise) return;
    else if (isHandIn(linked)) showLinkNotice(handInNotice(resumed));
    else if (!isReturn) showLinkNotice(openingNotice(linked, resumed, own));
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    if (mode.peek() === "embed") startWith((placed = makeWork({})));
    showLinkNotice({ text: error.message, tone: "error" });
  }
}

/**
 * A piece as it was left, with what only its link holds. A hand-in is as the student sent it.
 * @type {(left: Work, linked: Work) => Work}
 */
function returnedTo(left, linked) {
  const piece = { ...left, link: linked.link, lesson: left.lesson ?? linked.lesson };
  return isHandIn(linked) ? withSettings(piece, [STRATEGY], linked.settings) : piece;
}

/**
 * Puts a piece in the history's present entry.
 * @param {Work} piece
 * @param {string} fragment
 */
function show(piece, fragment) {
  const before = work.peek();
  batch(() => {
    if (mode.peek() !== "embed" && piece.lesson) mode.value = "present";
    else if (mode.peek() === "present" && before.lesson && !fragment.includes("mode=present"))
      mode.value = "edit";
    if (piece.id === before.id || mode.peek() === "embed") startWith(piece);
    else openWork(piece);
    placed = work.peek();
  });
  writeEntry(piece, "replaceState", fragment);
}

/** @returns {Notice} */
function handInNotice(/** @type {Work} */ piece) {
  if (strategyPrint(piece) !== piece.link?.strategy) {
    const action = { label: "Show the hand-in", run: visitAddress };
    return { text: "You are trying out a change. The hand-in stays as it was sent.", action };
  }
  const student = piece.settings[STUDENT_NAME];
  const by = typeof student === "string" && student.trim() ? `by ${student}` : "without a name";
  const action = { label: "Collect the hand-ins", run: collectHandIns };
  return { text: `Handed in ${by}.`, action };
}

/**
 * @param {Work} linked
 * @param {Work} resumed The same, with the progress that was kept.
 * @param {Work} own What the page showed before.
 * @returns {Notice | null}
 */
function openingNotice(linked, resumed, own) {
  if (strategyPrint(resumed) !== strategyPrint(linked) && linked.view === EXERCISE_VIEW) {
    const use = (/** @type {Work} */ { settings }) =>
      startWith(withSettings(work.peek(), [STRATEGY], settings));
    const run = () => {
      const before = work.peek();
      use(linked);
      offerUndo("Your strategy was cleared.", () => use(before));
    };
    const action = { label: "Start afresh", run };
    return { text: "This is your strategy, as you left it.", action };
  }
  if (isAsLinked(own) || isUntouched(own) || sameProblem(own.input, linked.input)) return null;
  const action = { label: "Back to my work", run: () => openWork(own) };
  return { text: "Opened from a link. Your own work is kept.", action };
}

function showLinkNotice(/** @type {Notice | null} */ notice) {
  if (linkNotice) dismiss(linkNotice);
  linkNotice = notice;
  if (notice) notify(notice);
}
