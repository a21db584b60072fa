// The store of saved work: what it keeps, how it takes over from earlier versions, and its failures.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { problemPrint } from "../../web/state/fingerprint.js";
import { makeWork } from "../../web/state/work.js";
import { button, drawnTests, formulaBox, pick, press, setFormula } from "./support/actions.js";
import { PAIR } from "./support/instances.js";
import { checkLooks, openBeside, settled, shownCost, usePage } from "./support/page.js";
import { savedWork, untilSaved } from "./support/saved.js";

const open = usePage();

// Taken from a browser in which fad37be had run. Add to it, but never change it.
const EARLIER = JSON.parse(await readFile(new URL("support/saved-earlier.json", import.meta.url)));

/** Fills the storage before the first page of a browser starts. */
const withStorage = (areas) => (page) =>
  page.addInitScript(({ history: state, ...rest }) => {
    if (location.protocol !== "http:" || localStorage.filled) return;
    localStorage.filled = true;
    if (state) history.replaceState(state, "");
    for (const area of ["localStorage", "sessionStorage"]) {
      for (const [key, value] of Object.entries(rest[area] ?? {}))
        window[area].setItem(key, JSON.stringify(value));
    }
  }, areas);

const formulasOf = (saved) => saved.map(({ formula }) => formula);
const home = (page) => page.url().split("#")[0];
const shownFormula = async (page) => (await formulaBox(page).innerText()).trim();

async function listEarlier(page, count) {
  await press(page, "Examples");
  await page.getByText(`Your earlier work (${count})`).click();
}

test("all that the last release saved opens whole, also in a tab that it left", async (t) => {
  const page = await open(t, { prepare: withStorage(EARLIER) });
  const { "costwise.work.v1": entries, "costwise.lesson.v1": lesson } = EARLIER.localStorage;
  assert.deepEqual(
    await savedWork(page),
    entries.map(({ work }) => work),
  );
  assert.deepEqual(await savedWork(page, "lesson"), [lesson]);
  assert.match(await page.locator(".roll tbody").innerText(), /Ada\s+–\s+Unfinished/);
  await page.getByLabel("Cost of Rain").fill("4");
  const saved = await untilSaved(page, ([newest]) => newest.costs?.includes("Rain,4"));
  assert.equal(saved.length, 2, "the tab goes on in its own record");

  await press(page, "Share");
  await press(page, "A lesson");
  assert.equal(await page.getByLabel("Title of the lesson").inputValue(), "Weather");
  assert.equal(await page.locator(".step-list li").count(), 2);

  await page.goto(`${home(page)}#${EARLIER.exercise}`);
  await page.getByText("Which test next?").waitFor();
  await press(page, "Hand in");
  assert.equal(await page.getByLabel("Your name").inputValue(), "Ada");
  assert.deepEqual(await untilSaved(page, (all) => all.length > 0, "strategy"), [
    { "beat.moves": [["", "Wind"]] },
  ]);
  await page.waitForFunction(() => !Object.keys(localStorage).some((key) => key.endsWith(".v1")));

  // A tab of that release was still open.
  const unreadable = { id: "odd", savedAt: 2, work: { formula: 7 } };
  await page.evaluate((odd) => {
    const late = { id: "late", savedAt: 1, work: { formula: "Late" } };
    localStorage["costwise.work.v1"] = JSON.stringify([late, odd]);
    localStorage["costwise.lesson.v1"] = '{"title":"","steps":[{"caption":"Third","formula":"C"}]}';
  }, unreadable);
  await page.reload();
  const [joined] = await untilSaved(page, ([{ steps }]) => steps.length === 3, "lesson");
  assert.deepEqual([joined.title, joined.steps[2].caption], ["Weather", "Third"]);
  assert.ok(formulasOf(await savedWork(page)).includes("Late"));
  const left = await page.evaluate(() => JSON.parse(localStorage["costwise.work.v1"]));
  assert.deepEqual(left, [unreadable]);
});

test("the hash under which progress is saved never changes", () => {
  const { input } = makeWork({
    input: { formula: "A & B", costs: "A,2", confirm: false, names: { costs: "a.csv" } },
  });
  assert.equal(problemPrint(input), "1d.9q832x.1hq1n3x");
});

test("new work pushes nothing out, samples are not work, and Forget can be undone", async (t) => {
  const names = Array.from({ length: 12 }, (_, at) => `Old${at}`);
  const entries = names.map((id, at) => ({ id, savedAt: 12 - at, work: { formula: id } }));
  const page = await open(t, {
    prepare: withStorage({ localStorage: { "costwise.work.v1": entries } }),
  });
  assert.equal(await shownFormula(page), "Old0");
  for (const sample of [0, 1]) {
    await press(page, "Help");
    await page.locator(".sample").nth(sample).click();
  }
  await page.reload();
  await settled(page);
  await press(page, "Tree");
  await pick(page, { "new.txt": "New" });
  const saved = await untilSaved(page, ([newest]) => newest.formula === "New");
  assert.deepEqual(formulasOf(saved), ["New", ...names]);

  await listEarlier(page, 12);
  await button(page, "Forget Old1").dblclick();
  await button(page, "Forget Old2").click();
  await untilSaved(page, (all) => all.length === 11);
  await checkLooks(page, "earlier-work");
  await page.keyboard.press("Escape");
  await listEarlier(page, 10);
  await button(page, "Undo forgetting Old1").click();
  const restored = await untilSaved(page, (all) => all.length === 12);
  assert.deepEqual(formulasOf(restored), ["New", ...names.toSpliced(2, 1)]);
});

test("a file beyond localStorage's size is kept, once, and Clear and Forget can be undone", async (t) => {
  const page = await open(t, { formula: "A & B" });
  const costs = `${PAIR.costs}\n${`# ${"x".repeat(998)}\n`.repeat(6000)}`;
  await pick(page, { "large.csv": costs });
  await untilSaved(page, ([newest]) => newest?.costs === costs);
  await page.reload();
  await settled(page);
  assert.equal(await shownCost(page), "4");

  await press(page, "Clear the cost table");
  await press(page, "Forget large.csv");
  await press(page, "Undo");
  await button(page, "Bring back large.csv").waitFor();
  await pick(page, { "next.txt": "Next" });
  const saved = await untilSaved(page, ([newest]) => newest.formula === "Next");
  assert.deepEqual(
    saved.map(({ aside = [] }) => aside.map(({ name }) => name)),
    [[], ["large.csv"]],
  );
});

/** Writes fail while `isFull` is set in the page. */
function fillDatabase() {
  const put = IDBObjectStore.prototype.put;
  IDBObjectStore.prototype.put = function (...given) {
    if (window.isFull) throw new DOMException("Full", "QuotaExceededError");
    return put.apply(this, given);
  };
  const setItem = Storage.prototype.setItem;
  Storage.prototype.setItem = function (...given) {
    if (window.isFull) throw new DOMException("Full", "QuotaExceededError");
    setItem.apply(this, given);
  };
}

test("what is typed just before a tab closes is there in the next", async (t) => {
  const page = await open(t, { formula: "First" });
  const address = home(page);
  await formulaBox(page).click();
  // With the timers off, no save starts of itself.
  await page.evaluate(() => void (window.setTimeout = () => 0));
  await setFormula(page, "Last & Word");
  assert.deepEqual(await savedWork(page), []);
  await Promise.all([page.waitForEvent("close"), page.close({ runBeforeUnload: true })]);
  const next = await openBeside(page, address);
  assert.deepEqual(await drawnTests(next), ["Last", "Word"]);
  assert.deepEqual(formulasOf(await savedWork(next)), ["Last & Word"]);
  assert.doesNotMatch(await next.evaluate(() => String(Object.keys(localStorage))), /unwritten/);
});

test("rows follow their names after a reload on a formula that had not read", async (t) => {
  const page = await open(t, PAIR);
  await setFormula(page, "B & (");
  await page.reload();
  await settled(page);
  await setFormula(page, "B");
  await settled(page);
  assert.equal(await shownCost(page), "8");
  await setFormula(page, "A & B");
  await settled(page);
  assert.equal(await shownCost(page), "4");
});

test("a full store is said, asks before leaving, and catches up", async (t) => {
  const page = await open(t, { prepare: (first) => first.addInitScript(fillDatabase) });
  await page.evaluate(() => (window.isFull = true));
  await setFormula(page, "Precious");
  const warning = page.getByRole("alert").getByText("not saving your work");
  await warning.waitFor();
  const [question] = await Promise.all([
    page.waitForEvent("dialog"),
    page.close({ runBeforeUnload: true }),
  ]);
  assert.equal(question.type(), "beforeunload");
  await question.dismiss();

  await page.evaluate(() => (window.isFull = false));
  await press(page, "New");
  await setFormula(page, "Later");
  await warning.waitFor({ state: "detached" });
  await untilSaved(page, (all) => String(formulasOf(all)) === "Later,Precious");
});

test("without IndexedDB, earlier work opens and new work is kept", async (t) => {
  const old = [{ id: "old", savedAt: 1, work: { formula: "Old" } }];
  async function prepare(first) {
    await withStorage({ localStorage: { "costwise.work.v1": old } })(first);
    await first.addInitScript(() => {
      IDBFactory.prototype.open = () => {
        throw new DOMException("Refused", "SecurityError");
      };
    });
  }
  const page = await open(t, { prepare });
  const address = page.url();
  assert.equal(await shownFormula(page), "Old");
  await page.getByText("does not let the page read").waitFor();
  await setFormula(page, "Old & New");
  await page.goto("about:blank");

  const working = await openBeside(page, address);
  assert.deepEqual(formulasOf(await savedWork(working)), ["Old & New"]);
});

test("a page that is being left starts no write, and catches up if it stays", async (t) => {
  const page = await open(t);
  const atLeaving = await page.evaluate(async () => {
    let writes = 0;
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (stores, mode) {
      writes += Number(mode === "readwrite");
      return transaction.call(this, stores, mode);
    };
    const cell = document.querySelector('[aria-label="Cost of C"]');
    cell.value = "16";
    cell.dispatchEvent(new Event("input", { bubbles: true }));
    dispatchEvent(new Event("beforeunload"));
    await new Promise((resolve) => setTimeout(resolve, 400));
    return { writes, isNoted: Object.keys(localStorage).some((key) => key.includes("unwritten")) };
  });
  assert.deepEqual(atLeaving, { writes: 0, isNoted: true });
  await page.waitForFunction(() => !Object.keys(localStorage).join().includes("unwritten"));
});
