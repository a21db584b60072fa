// Measures the waits that a user of the built page feels, in Chromium, and prints a table.
import { gzipSync } from "node:zlib";
import { launchWholeChromium } from "../../tests/browser/support/browsers.js";
import { randomInstance } from "../../tests/library/support/random-instance.js";
import { serveSite } from "../../tests/browser/support/site.js";

/** @import { Page } from "playwright-core" */

const RUNS = 7;
/** A new context starts several processes, which are no part of the page's load. */
const TAB_START_MS = 1000;
const IDLE = "main:not(:has([data-busy])) .node";

/** @type {Buffer[]} */
let sent = [];
const site = await serveSite({ rewrite: (_, bytes) => void sent.push(bytes) });
const browser = await launchWholeChromium();

/** Gives the page `painted(condition)`: the time just after the first frame in which it holds. */
function addStopwatch() {
  const painted = (/** @type {() => unknown} */ condition) =>
    new Promise((resolve) => {
      const check = () => {
        if (condition()) setTimeout(() => resolve(performance.now()));
        else requestAnimationFrame(check);
      };
      requestAnimationFrame(check);
    });
  Object.assign(window, { painted, firstDiagram: painted(() => document.querySelector(".node")) });
}

/**
 * Measures each run in a fresh context, with an empty cache.
 * @template T
 * @param {(seed: number) => Record<string, string>} problem
 * @param {(page: Page) => Promise<T>} measure
 */
async function repeated(problem, measure) {
  const values = [];
  for (let seed = 1; seed <= RUNS; seed++) {
    const context = await browser.newContext({
      viewport: { width: 1366, height: 768 },
      serviceWorkers: "block",
    });
    await context.addInitScript(addStopwatch);
    const page = await context.newPage();
    await page.waitForTimeout(TAB_START_MS);
    sent = [];
    await page.goto(`${site.url}#${new URLSearchParams(problem(seed))}`);
    values.push(await measure(page));
    await context.close();
  }
  return values;
}

async function firstLoad(/** @type {Page} */ page) {
  const shownAt = Number(await page.evaluate("firstDiagram"));
  await page.waitForSelector(IDLE);
  return {
    shownAt,
    kilobytes: sent.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0) / 1000,
  };
}

/** From the keystroke that changes the first test's cost to the frame that draws it. */
async function editToRedraw(/** @type {Page} */ page) {
  await page.waitForSelector(IDLE);
  const name = await page.locator(".node .label").first().textContent();
  const field = page.getByLabel(`Cost of ${name}`, { exact: true });
  const cost = await field.inputValue();
  await field.press("End");
  await field.pressSequentially(".0");
  await page.waitForTimeout(500);
  await page.evaluate(`void (window.wait = new Promise((resolve) =>
    addEventListener("keydown", async ({ timeStamp }) => {
      const drawn = () => document.querySelector(".drawing").textContent.includes("cost ${cost}.01");
      resolve(await painted(drawn) - timeStamp);
    })))`);
  await field.press("1");
  return Number(await page.evaluate("wait"));
}

/** From the click to the frame that says "Stopped", and to the one with the search's last word. */
async function stop(/** @type {Page} */ page) {
  await page.waitForSelector(".bounds .plot");
  await page.waitForTimeout(2000);
  await page.evaluate(`void (window.wait = new Promise((resolve) =>
    addEventListener("pointerup", async ({ timeStamp }) => {
      const says = painted(() => document.querySelector(".summary").textContent.includes("Stopped"));
      const ends = painted(() => !document.querySelector(".summary[data-busy]"));
      resolve({ says: await says - timeStamp, ends: await ends - timeStamp });
    })))`);
  await page.getByRole("button", { name: "Stop" }).click();
  return /** @type {Promise<{says: number, ends: number}>} */ (page.evaluate("wait"));
}

/** The mean time between frames while a folded diagram is dragged by a pixel each frame. */
async function panFrame(/** @type {Page} */ page) {
  await page.waitForSelector(IDLE, { timeout: 120_000 });
  return page.evaluate(async () => {
    const FRAMES = 60;
    const mouse = (/** @type {string} */ type, /** @type {number} */ clientX) =>
      document
        .querySelector(".picture-frame")
        ?.dispatchEvent(new MouseEvent(type, { clientX, view: window, bubbles: true }));
    mouse("mousedown", 0);
    const start = await new Promise(requestAnimationFrame);
    let end = start;
    for (let frame = 1; frame <= FRAMES; frame++) {
      mouse("mousemove", frame);
      end = await new Promise(requestAnimationFrame);
    }
    return (end - start) / FRAMES;
  });
}

/** @type {(label: string, values: number[], unit?: string) => void} */
function report(label, values, unit = "ms") {
  const sorted = values.toSorted((a, b) => a - b).map((value) => `${Math.round(value)} ${unit}`);
  console.log(`| ${label} | ${sorted[sorted.length >> 1]} | ${sorted.at(-1)} |`);
}

try {
  console.log(`Chromium ${browser.version()}, ${RUNS} runs each.\n`);
  console.log("| Measure | Median | Worst |\n| --- | --- | --- |");
  const loads = await repeated(() => ({}), firstLoad);
  report(
    "Downloaded for the first example, gzipped",
    loads.map((load) => load.kilobytes),
    "kB",
  );
  report(
    "First example drawn",
    loads.map((load) => load.shownAt),
  );
  report(
    "Edit to redraw, 10 variables",
    await repeated((seed) => randomInstance(10, seed).input, editToRedraw),
  );
  const stops = await repeated(
    (seed) => ({ formula: randomInstance(34, seed).input.formula }),
    stop,
  );
  report(
    "Stop shown, 34 variables of equal cost",
    stops.map(({ says }) => says),
  );
  report(
    "Stop to the final verified diagram",
    stops.map(({ ends }) => ends),
  );
  report(
    "Frame while panning, 22 variables",
    await repeated((seed) => randomInstance(22, seed).input, panFrame),
  );
} finally {
  await browser.close();
  site.close();
}
