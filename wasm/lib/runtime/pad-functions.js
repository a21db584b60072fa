// Usage: node pad-functions.js FILE.wasm
//
// WebKit's optimiser inlines every function under 200 bytes, eight levels deep and however rarely it
// is called. The paths that allocate and throw then swell each hot function, and a first search
// waits a second for its code. Clang has already inlined what is worth it, so this fills each short
// function up with instructions that never run. They compress to almost nothing.
import { readFileSync, writeFileSync } from "node:fs";

const LEAST_BYTES = 200;
const HEADER_BYTES = 8;
const CODE_SECTION = 10;
const [NOP, END, RETURN] = [0x01, 0x0b, 0x0f];

/**
 * The LEB128 number at `start`, and where it ends.
 * @param {Buffer} bytes
 * @param {number} start
 */
function readNumber(bytes, start) {
  let [value, at] = [0, start];
  do value += (bytes[at] & 0x7f) * 128 ** (at - start);
  while (bytes[at++] & 0x80);
  return [value, at];
}

/** @param {Buffer} content */
function withLength(content) {
  const length = [];
  for (let rest = content.length; length.length === 0 || rest > 0; rest >>= 7) {
    length.push((rest & 0x7f) | (rest > 0x7f ? 0x80 : 0));
  }
  return Buffer.concat([Buffer.from(length), content]);
}

/** @param {Buffer} body */
function padded(body) {
  if (body.length >= LEAST_BYTES) return body;
  const filling = Array(LEAST_BYTES - body.length).fill(NOP);
  return Buffer.concat([body.subarray(0, -1), Buffer.from([RETURN, ...filling, END])]);
}

/** @param {Buffer} section */
function padCode(section) {
  let [, at] = readNumber(section, 0);
  const pieces = [section.subarray(0, at)];
  while (at < section.length) {
    const [length, start] = readNumber(section, at);
    at = start + length;
    pieces.push(withLength(padded(section.subarray(start, at))));
  }
  return Buffer.concat(pieces);
}

const path = process.argv[2];
const module = readFileSync(path);
/** @type {Buffer[]} */
const pieces = [module.subarray(0, HEADER_BYTES)];
for (let at = HEADER_BYTES; at < module.length;) {
  const id = module[at];
  const [length, start] = readNumber(module, at + 1);
  at = start + length;
  const section = module.subarray(start, at);
  pieces.push(Buffer.from([id]), withLength(id === CODE_SECTION ? padCode(section) : section));
}
const result = Buffer.concat(pieces);
if (!WebAssembly.validate(result)) throw new Error(`Padding has spoilt ${path}.`);
writeFileSync(path, result);
