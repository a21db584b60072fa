import { useState } from "preact/hooks";
import { isDark, mode, switchTheme } from "../state/appearance.js";
import { canRedo, canUndo, input, redo, undo } from "../state/work.js";
import { Icon, IconButton } from "../ui/index.js";
import { lazy } from "../ui/lazy.jsx";
import { pickFiles } from "./files.js";
import { ShareDialog, copyLink } from "./share-dialog.jsx";
import { currentExample } from "./story.jsx";
import { Dialog } from "./dialog.jsx";
import "./header.css";

const SHORT_FORMULA = 60;

const Examples = lazy(() => import("./examples.jsx"));
const Exports = lazy(() => import("./exports.jsx"));

export function Header() {
  const [dialog, setDialog] = useState("");
  const [sharing, setSharing] = useState(/** @type {ReturnType<typeof copyLink> | null} */ (null));
  const close = () => setDialog("");
  if (mode.value === "embed") {
    return (
      <header class="visually-hidden">
        <h1>Costwise</h1>
      </header>
    );
  }
  const presenting = mode.value === "present";

  return (
    <header class="top">
      <h1>
        <Logo />
        Costwise
      </h1>
      <p class="tagline">
        {presenting ? (
          <Subject />
        ) : (
          "Finds the order of tests that settles a formula at the least expected cost."
        )}
      </p>
      <div class="top-actions">
        <Action icon="book" label="Examples" onClick={() => setDialog("examples")} />
        {!presenting && (
          <>
            <Action icon="folder" label="Open" onClick={() => pickFiles()} />
            <Action icon="download" label="Export" onClick={() => setDialog("export")} />
            <Action
              icon="link"
              label="Share"
              tone="primary"
              onClick={() => setSharing(copyLink())}
            />
          </>
        )}
      </div>
      <div class="top-tools">
        <IconButton icon="undo" label="Undo edit" disabled={!canUndo.value} onClick={undo} />
        <IconButton icon="redo" label="Redo edit" disabled={!canRedo.value} onClick={redo} />
        <IconButton
          icon={isDark.value ? "sun" : "moon"}
          label={isDark.value ? "Light theme" : "Dark theme"}
          onClick={switchTheme}
        />
        <IconButton
          icon={presenting ? "close" : "present"}
          label={presenting ? "Leave presentation" : "Present"}
          onClick={() => (mode.value = presenting ? "edit" : "present")}
        />
      </div>
      {dialog === "examples" && (
        <Dialog title="Examples" wide onClose={close}>
          <Examples onDone={close} />
        </Dialog>
      )}
      {dialog === "export" && (
        <Dialog title="Export" onClose={close}>
          <Exports />
        </Dialog>
      )}
      {sharing && <ShareDialog sharing={sharing} onClose={() => setSharing(null)} />}
    </header>
  );
}

/** @param {{icon: import("../ui/icon.jsx").IconName, label: string, tone?: string, onClick: () => void}} props */
function Action({ icon, label, tone = "quiet", onClick }) {
  return (
    <button class={`button ${tone}`} onClick={onClick}>
      <Icon name={icon} />
      {label}
    </button>
  );
}

/** With the input out of sight, the audience still needs to know what the problem is. */
function Subject() {
  const formula = input.value.formula.trim();
  if (formula.length <= SHORT_FORMULA && !formula.includes("\n")) return <code>{formula}</code>;
  return <>{currentExample.value?.title ?? input.value.names.formula}</>;
}

function Logo() {
  return (
    <svg class="logo" viewBox="0 0 32 32" aria-hidden="true">
      <rect width="32" height="32" rx="8" />
      <path d="M16 9l7 14" stroke-width="3" />
      <path d="M16 9L9 23" stroke-width="1.8" stroke-dasharray="1.5 3.4" />
      <path d="M16 9h.01" stroke-width="8" />
      <path d="M9 23h.01M23 23h.01" stroke-width="6" />
    </svg>
  );
}
