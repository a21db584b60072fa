const KEEP_MS = 60_000;

/** Hands the user a file. */
export function download(
  /** @type {string} */ name,
  /** @type {BlobPart} */ content,
  type = "text/plain",
) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
