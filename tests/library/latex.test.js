import assert from "node:assert/strict";
import { test } from "node:test";
import { formatResult, solve } from "../../wasm/lib/index.js";
import { assertIncludes } from "./support.js";

const tikzOf = async (name) => formatResult(await solve({ formula: `"${name}"` }), "tikz");

test("TikZ prints the signs of money, measures and mathematics", async () => {
  const text = await tikzOf("5 € £ ¥ ₹ 38 °C ± 2 µg × ½ m² CO₂ ΔΩ ≈ − → ‰ – “Łęk” ℉ ệ");
  assert.doesNotMatch(text, /\{\?\}/);
  assertIncludes(text, [
    "5 \\texteuro{} \\pounds{} ¥",
    "38 \\textdegree{}C \\textpm{} 2 \\textmu{}g",
    "{2082}{$_{2}$}",
    "{0394}{$\\Delta$}",
    "{2109}{\\textdegree{}F}",
    "{1EC7}{e}",
    "\\usepackage[T1]{fontenc}",
  ]);
});

test("a stand-in never says the opposite, and brings no TeX of its own", async () => {
  const text = await tikzOf("a ≮ b ％ ＼");
  assertIncludes(text, ["{226E}{?}", "{FF05}{\\%}", "{FF3C}{\\textbackslash{}}"]);
});
