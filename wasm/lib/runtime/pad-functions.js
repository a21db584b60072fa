// WebKit's optimiser inlines every function under 200 bytes, eight levels deep and however rarely it
// is called. The paths that allocate and throw then swell each hot function, and a first search
// waits a second for its code. Clang has already inlined what is worth it, so each short function
// is filled up with instructions that never run. In the file they would add 18 kB to the download.

const LEAST_BYTES = 200;
const HEADER_BYTES = 8;
const MOST_NUMBER_BYTES = 5;
const CODE_SECTION = 10;
const [NOP, END, RETURN] = [0x01, 0x0b, 0x0f];

/**
 * The LEB128 number at `start`, and where it ends.
 * @param {Uint8Array} bytes
 * @param {number} start
 */
function readNumber(bytes, start) {
  let [value, at] = [0, start];
  do value += (bytes[at] & 0x7f) * 128 ** (at - start);
  while (bytes[at++] & 0x80);
  return { value, end: at };
}

/**
 * Always takes `MOST_NUMBER_BYTES`, so that a length can be filled in afterwards.
 * @param {Uint8Array} bytes
 * @param {number} start
 * @param {number} value
 */
function writeNumber(bytes, start, value) {
  for (let at = 0; at < MOST_NUMBER_BYTES; at++) {
    bytes[start + at] = ((value >>> (7 * at)) & 0x7f) | (at < MOST_NUMBER_BYTES - 1 ? 0x80 : 0);
  }
}

/**
 * The same module with no short function. Bytes that are no whole module come back as they are, for
 * the engine to say what is wrong with them.
 * @param {Uint8Array<ArrayBuffer>} module
 */
export function padFunctions(module) {
  if (String.fromCharCode(...module.subarray(0, 4)) !== "\0asm") return module;
  let section = HEADER_BYTES;
  while (section < module.length && module[section] !== CODE_SECTION) {
    const length = readNumber(module, section + 1);
    section = length.end + length.value;
  }
  const length = readNumber(module, section + 1);
  const sectionEnd = length.end + length.value;
  if (sectionEnd > module.length) return module;

  const count = readNumber(module, length.end);
  const room = (count.value + 1) * (LEAST_BYTES + MOST_NUMBER_BYTES);
  const padded = new Uint8Array(module.length + room).fill(NOP);
  padded.set(module.subarray(0, section + 1));
  const content = section + 1 + MOST_NUMBER_BYTES;
  writeNumber(padded, content, count.value);
  let to = content + MOST_NUMBER_BYTES;
  for (let from = count.end; from < sectionEnd;) {
    const { value: size, end: body } = readNumber(module, from);
    from = body + size;
    writeNumber(padded, to, Math.max(size, LEAST_BYTES));
    to += MOST_NUMBER_BYTES;
    padded.set(module.subarray(body, from), to);
    if (size < LEAST_BYTES) padded[to + size - 1] = RETURN;
    to += Math.max(size, LEAST_BYTES);
    padded[to - 1] = END;
  }
  writeNumber(padded, section + 1, to - content);
  padded.set(module.subarray(sectionEnd), to);
  return padded.subarray(0, to + module.length - sectionEnd);
}
