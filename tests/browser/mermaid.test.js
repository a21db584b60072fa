// Mermaid reads a label again while it draws, so only its picture shows what became of a name.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { formatResult, solve } from "../../wasm/lib/index.js";
import { launchChromium } from "./support/browsers.js";

const NAMES = [
  "wind direction LR",
  "direction TB",
  "C:\\new\\\\name",
  "$$x^2$$ or $$$",
  "style a:#1; classDef b:#2;",
  "<b>x</b> <br> &amp; #35;",
  "**a** _b_ `c` %%{init}%%",
  "end --> click",
  "fa:fa-car fab:fa-x",
];

const quoted = (name) => `"${name.replace(/["\\]/g, "\\$&")}"`;

test("Mermaid draws the names of tests, answers and outcomes as they are", async (t) => {
  const rules = NAMES.map(quoted).map((name) => `if ${name} == ${name} then ${name}`);
  const result = await solve({ formula: `${rules.join("\n")}\nelse "none"` });
  const browser = await launchChromium();
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({
    path: createRequire(import.meta.url).resolve("mermaid/dist/mermaid.min.js"),
  });
  const drawn = await page.evaluate(
    async (text) => {
      document.body.innerHTML = (await window.mermaid.render("picture", text)).svg;
      return [".testNode p", ".node:not(.testNode) p", ".edgeLabel p"].map((selector) =>
        Array.from(document.querySelectorAll(selector), (label) => label.innerText.split("\n")[0]),
      );
    },
    await formatResult(result, "mermaid"),
  );
  for (const labels of drawn) {
    const lost = NAMES.filter((name) => !labels.includes(name));
    assert.deepEqual(lost, [], labels.join("\n"));
  }
});
