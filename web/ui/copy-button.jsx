import { useEffect, useState } from "preact/hooks";

const SHOWN_MS = 2000;

/** Says whether it worked. Call it within a click: Safari allows no waiting first. */
export async function copyText(/** @type {Promise<string>} */ text) {
  try {
    if (typeof ClipboardItem === "undefined") await navigator.clipboard.writeText(await text);
    else {
      const blob = text.then((value) => new Blob([value], { type: "text/plain" }));
      await Promise.all([
        blob,
        navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]),
      ]);
    }
    return true;
  } catch {
    return false;
  }
}

/** @param {{what: string, text: () => Promise<string>}} props */
export function CopyButton({ what, text }) {
  const [label, setLabel] = useState("Copy");
  useEffect(() => {
    const timer = setTimeout(() => setLabel("Copy"), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [label]);
  const copy = async () => setLabel((await copyText(text())) ? "Copied" : "Not copied");
  return (
    <button class="button copy" aria-label={`${label}: ${what}`} aria-live="polite" onClick={copy}>
      {label}
    </button>
  );
}
