import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/components.css";
import "./styles/layout.css";
import { render } from "preact";
import { firstLayout, loadGraphviz, startLayoutWorker } from "./diagram/use-layout.js";
import { App } from "./shell/app.jsx";
import { listenForFiles } from "./shell/files.js";
import { shownView } from "./state/open-view.js";
import { listenForShortcuts } from "./shell/shortcuts.js";
import { inspection } from "./state/answer.js";
import { applyAppearance, editable } from "./state/appearance.js";
import { keepOffline } from "./state/offline.js";
import { startSession } from "./state/session.js";
import { keepSolving } from "./state/solving.js";
import { readWithTable } from "./table/actions.js";

const WORKER_START_MS = 30;
// The first diagram is drawn before anything else competes for the network, but there may be none.
const LONGEST_PREFETCH_DELAY_MS = 5000;

const pause = (/** @type {number} */ ms) => new Promise((resolve) => setTimeout(resolve, ms));

async function start() {
  await startSession();
  keepSolving(readWithTable);
  startLayoutWorker().catch(() => {});
  shownView
    .peek()
    .load()
    .catch(() => {});
  // A worker cannot start while this thread is busy with the first rendering.
  await pause(WORKER_START_MS);
  applyAppearance();
  listenForFiles();
  listenForShortcuts();
  const root = /** @type {HTMLElement} */ (document.getElementById("app"));
  root.replaceChildren();
  render(<App />, root);
  await firstReading();
  await Promise.race([firstLayout, pause(LONGEST_PREFETCH_DELAY_MS)]);
  await prefetch();
}

function firstReading() {
  return new Promise((resolve) => inspection.subscribe((read) => read && resolve(read)));
}

/** What fails here is tried again, and reported, when it is needed. */
async function prefetch() {
  // The editor is part of the first screen, and so goes first.
  if (editable.peek()) await import("./editor/formula-editor.jsx").catch(() => {});
  await loadGraphviz().catch(() => {});
  await keepOffline();
}

if (!document.getElementById("unsupported")) start();
