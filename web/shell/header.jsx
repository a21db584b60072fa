import { pickFiles } from "../input/opening.js";
import { isDark, mode, switchTheme } from "../state/appearance.js";
import { canRedo, canUndo, exercise, redo, undo } from "../state/work.js";
import { Icon, IconButton } from "../ui/index.js";
import { openDialog } from "../state/shown-dialog.js";
import { startBlank } from "./new-work.js";
import { copyLink } from "./share-link.js";
import { Subject } from "./subject.jsx";
import "./header.css";

export function Header() {
  return mode.value === "edit" && !exercise.value ? <Workbench /> : <Stage />;
}

function Workbench() {
  function share() {
    copyLink();
    openDialog("share");
  }
  return (
    <header class="top">
      <h1>
        <Logo />
        Costwise
      </h1>
      <p class="tagline">
        Finds the order of tests that settles a formula at the least expected cost.
      </p>
      <div class="top-actions">
        <Action icon="plus" label="New" onClick={startBlank} />
        <Action icon="book" label="Examples" onClick={() => openDialog("examples")} />
        <Action icon="folder" label="Open" onClick={() => pickFiles()} />
        <Action icon="download" label="Export" onClick={() => openDialog("export")} />
        <Action icon="link" label="Share" tone="primary" onClick={share} />
      </div>
      <div class="top-tools">
        <IconButton icon="undo" label="Undo edit" disabled={!canUndo.value} onClick={undo} />
        <IconButton icon="redo" label="Redo edit" disabled={!canRedo.value} onClick={redo} />
        <ThemeButton />
        <IconButton icon="present" label="Present" onClick={() => (mode.value = "present")} />
        <IconButton icon="help" label="Help" onClick={() => openDialog("help")} />
      </div>
    </header>
  );
}

/** For an audience: presenting, embedded or in an exercise. */
function Stage() {
  return (
    <header class="stage-top">
      <Subject />
      {mode.value === "present" && (
        <div class="stage-tools">
          <IconButton icon="qr" label="QR code" onClick={() => openDialog("join")} />
          <IconButton icon="book" label="Examples" onClick={() => openDialog("examples")} />
          <ThemeButton />
          <IconButton
            icon="close"
            label="Leave presentation"
            onClick={() => (mode.value = "edit")}
          />
        </div>
      )}
    </header>
  );
}

function ThemeButton() {
  const dark = isDark.value;
  return (
    <IconButton
      icon={dark ? "sun" : "moon"}
      label={dark ? "Light theme" : "Dark theme"}
      onClick={switchTheme}
    />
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
