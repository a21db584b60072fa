import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/components.css";
import "./styles/layout.css";
import { render } from "preact";
import { layout } from "../wasm/lib/index.js";
import { App } from "./shell/app.jsx";
import { listenForFiles } from "./shell/files.js";
import { listenForShortcuts } from "./shell/shortcuts.js";
import { applyAppearance } from "./state/appearance.js";
import { keepOffline } from "./state/offline.js";
import { startSession } from "./state/session.js";
import { keepSolving } from "./state/solving.js";

// The rest of the site is fetched this long after what the first diagram needs.
const OFFLINE_DELAY_MS = 1000;

async function start() {
  // Graphviz is the largest download, so it starts before there is anything to lay out.
  const warmUp = layout({ nodes: [{ id: "n", kind: "true", label: "true" }], arcs: [] });
  warmUp.catch(() => {}).then(() => setTimeout(keepOffline, OFFLINE_DELAY_MS));
  await startSession();
  keepSolving();
  applyAppearance();
  listenForFiles();
  listenForShortcuts();
  const root = /** @type {HTMLElement} */ (document.getElementById("app"));
  root.replaceChildren();
  render(<App />, root);
}

if (!document.getElementById("unsupported")) start();
