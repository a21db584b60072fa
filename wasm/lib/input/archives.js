// Unpacks in small steps, so that an archive stops at the size limit whatever it claims to hold.
import { Gunzip, gzipSync, Unzip, UnzipInflate, unzipSync, zipSync } from "fflate";
import { InputError } from "../errors.js";
import { MAX_INPUT_BYTES, tooLarge } from "./limits.js";

/** @import { InputKind } from "../types.js" */

/** Deflate expands by a factor of 1032 at most, so one step adds about 8 MB at most. */
const STEP_BYTES = 8192;
const GZIP_TRAILER_BYTES = 8;

/**
 * @param {InputKind} input
 * @param {string} format
 */
export const damaged = (input, format) =>
  new InputError({
    input,
    cause: `This ${format} file is damaged or cut off.`,
    remedy: "Save or download it again.",
  });

/**
 * @param {Uint8Array} bytes
 * @param {InputKind} input
 */
export function gunzip(bytes, input) {
  /** @type {Uint8Array[]} */
  const chunks = [];
  let size = 0;
  let members = 1;
  const stream = new Gunzip((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  stream.onmember = () => members++;
  try {
    for (let at = 0; at < bytes.length && size <= MAX_INPUT_BYTES; at += STEP_BYTES) {
      stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    }
  } catch {
    throw damaged(input, "gzip");
  }
  if (size > MAX_INPUT_BYTES) throw tooLarge(input, { unpacked: true });

  const whole = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  // fflate reads past the checksum, but it writes one.
  const trailerOf = (/** @type {Uint8Array} */ file) => file.subarray(-GZIP_TRAILER_BYTES).join();
  if (members === 1 && trailerOf(gzipSync(whole, { level: 0 })) !== trailerOf(bytes)) {
    throw damaged(input, "gzip");
  }
  return whole;
}

/**
 * The entries of a zip file that `isWanted` picks.
 * @param {Uint8Array} bytes
 * @param {InputKind} input
 * @param {(name: string) => boolean} isWanted
 */
export function unzip(bytes, input, isWanted) {
  let size = 0;
  try {
    // The directory's sizes are what fflate allocates. They may be false, so count as well.
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (isWanted(name)) size += originalSize;
        return false;
      },
    });
    if (size <= MAX_INPUT_BYTES) size = Math.max(size, countUnpacked(bytes, isWanted));
    if (size <= MAX_INPUT_BYTES) return unzipSync(bytes, { filter: ({ name }) => isWanted(name) });
  } catch {
    throw damaged(input, "zip or .xlsx");
  }
  throw tooLarge(input, { unpacked: true });
}

/**
 * @param {Uint8Array} bytes
 * @param {(name: string) => boolean} isWanted
 */
function countUnpacked(bytes, isWanted) {
  let size = 0;
  const stream = new Unzip((entry) => {
    entry.ondata = (error, chunk) => {
      if (error) throw error;
      size += chunk.length;
    };
    if (isWanted(entry.name)) entry.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length && size <= MAX_INPUT_BYTES; at += STEP_BYTES) {
    stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  }
  return size;
}

/** @param {Record<string, Uint8Array>} entries */
export const zipUncompressed = (entries) => zipSync(entries, { level: 0 });
