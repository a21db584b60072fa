import assert from "node:assert/strict";
import { test } from "node:test";
import { padFunctions } from "../../wasm/lib/runtime/pad-functions.js";

// One function, f, that returns 42, and after the code an empty custom section named "x".
const MODULE = Uint8Array.from(
  Buffer.from(
    "0061736d01000000" +
      "0105016000017f" +
      "03020100" +
      "07050101660000" +
      "0a06010400412a0b00020178",
    "hex",
  ),
);

test("a short function is padded, and does what it did", async () => {
  const padded = padFunctions(MODULE);
  assert.ok(padded.length >= MODULE.length + 196);
  const { instance, module } = await WebAssembly.instantiate(padded);
  assert.equal(instance.exports.f(), 42);
  assert.equal(WebAssembly.Module.customSections(module, "x").length, 1);
});

test("a server's error page or a download cut short is left for the engine to refuse", () => {
  const page = new TextEncoder().encode("<!doctype html>\n<p>Not found</p>\n");
  assert.equal(padFunctions(page), page);
  for (let length = 0; length < MODULE.length - 4; length++) {
    const cut = MODULE.subarray(0, length);
    assert.equal(padFunctions(cut), cut);
  }
});
