// Times one search on the built page in each browser, and under Node. A tiny loop of WebAssembly
// that is none of ours shows how much of a difference is the engine's own.
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { launchWholeChromium } from "../../tests/browser/support/browsers.js";
import { openFirefox, openWebKit } from "../../tests/browser/support/other-browsers.js";
import { serveSite } from "../../tests/browser/support/site.js";
import { findCases } from "./cases.js";
import { measure } from "./measure.js";

/** @import { Tab } from "../../tests/browser/support/other-browsers.js" */

const RUNS = 5;
const SETTLE_MS = 1500;
const [subject] = findCases([new URL("cases", import.meta.url).pathname], /n24-r1\.5-01/);
const [formula, costs] = [subject.files.formula, subject.files.costs].map((path) =>
  readFileSync(path ?? "", "utf8"),
);

/** @returns {Promise<Pick<Tab, "version" | "goto" | "evaluate" | "close">>} */
async function openChromium() {
  const browser = await launchWholeChromium();
  const page = await browser.newPage();
  return {
    version: `Chromium ${browser.version()}`,
    goto: (url) => page.goto(url),
    evaluate: (script, argument) => page.evaluate(script, argument),
    close: () => browser.close(),
  };
}

/** From following a link to the frame that says "Proved optimal" for it. */
function startSearch(/** @type {string} */ fragment) {
  const costShown = () => document.querySelector("[data-testid=expected-cost]")?.textContent;
  const [start, before] = [performance.now(), costShown()];
  const check = () => {
    const status = document.querySelector("[data-testid=status]")?.textContent;
    if (costShown() === before || !status?.includes("Proved")) requestAnimationFrame(check);
    else document.body.dataset.took = String(performance.now() - start);
  };
  location.hash = fragment;
  check();
}

/** Milliseconds for 300 million rounds of x = x · x + n. */
function timeSmallLoop() {
  const body = [1, 1, 0x7f, 3, 0x40, 0x20, 1, 0x20, 1, 0x6c, 0x20, 0, 0x6a, 0x21, 1];
  body.push(0x20, 0, 0x41, 1, 0x6b, 0x22, 0, 0x0d, 0, 0x0b, 0x20, 1, 0x0b);
  const bytes = [0, 97, 115, 109, 1, 0, 0, 0, 1, 6, 1, 0x60, 1, 0x7f, 1, 0x7f, 3, 2, 1, 0];
  bytes.push(7, 5, 1, 1, 102, 0, 0, 10, body.length + 2, 1, body.length, ...body);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)));
  const start = performance.now();
  for (let call = 0; call < 300; call++) /** @type {Function} */ (exports.f)(1e6);
  return performance.now() - start;
}

/** @param {number[]} values */
const median = (values) => Math.round(values.toSorted((a, b) => a - b)[values.length >> 1]);

const site = await serveSite();
console.log(`Medians of ${RUNS} runs of ${subject.name}, each on a freshly loaded page.\n`);
console.log("| Engine | To the proof | Small loop |\n| --- | --- | --- |");
try {
  const settings = { timeLimit: 60, memoryLimit: 1024, anytime: true, warm: false, parameters: [] };
  const underNode = [];
  while (underNode.length < RUNS) underNode.push(await measure(subject, "default", settings));
  const times = underNode.map((run) => (run.stats.solveSeconds + run.waitSeconds) * 1000);
  console.log(
    `| Node ${process.version} | ${median(times)} ms | ${Math.round(timeSmallLoop())} ms |`,
  );

  for (const open of [openChromium, openFirefox, openWebKit]) {
    const tab = await open();
    try {
      const searches = [];
      const loops = [];
      for (let run = 0; run < RUNS; run++) {
        await tab.goto("about:blank");
        await tab.goto(`${site.url}#formula=A`);
        await setTimeout(SETTLE_MS);
        await tab.evaluate(startSearch, String(new URLSearchParams({ formula, costs })));
        let took;
        while (!(took = await tab.evaluate(() => document.body.dataset.took)))
          await setTimeout(250);
        searches.push(Number(took));
        loops.push(await tab.evaluate(timeSmallLoop));
      }
      console.log(`| ${tab.version} | ${median(searches)} ms | ${median(loops)} ms |`);
    } finally {
      await tab.close();
    }
  }
} finally {
  site.close();
}
