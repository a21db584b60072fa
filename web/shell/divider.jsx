import { useLayoutEffect, useState } from "preact/hooks";
import { stored } from "../state/browser-store.js";

// The input's share of the window's width, in percent.
const SHARE = { least: 22, usual: 29, most: 60, step: 2 };
const shareStore = stored("localStorage", "costwise.divider");

const clamped = (/** @type {number} */ share) => Math.min(Math.max(share, SHARE.least), SHARE.most);

/** The handle between the input and the answer. */
export function Divider() {
  const [share, setShare] = useState(() => clamped(Number(shareStore.read()) || SHARE.usual));
  useLayoutEffect(() => document.body.style.setProperty("--input-share", `${share}%`), [share]);

  function move(/** @type {number} */ to) {
    setShare(clamped(to));
    shareStore.write(clamped(to));
  }

  return (
    <div
      class="divider"
      role="separator"
      aria-label="Width of the input"
      aria-orientation="vertical"
      aria-valuemin={SHARE.least}
      aria-valuemax={SHARE.most}
      aria-valuenow={Math.round(share)}
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        if (currentTarget.hasPointerCapture(pointerId)) move((100 * clientX) / innerWidth);
      }}
      onKeyDown={({ key }) => {
        if (key === "ArrowLeft") move(share - SHARE.step);
        if (key === "ArrowRight") move(share + SHARE.step);
      }}
    />
  );
}
