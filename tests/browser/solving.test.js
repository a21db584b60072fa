import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import {
  button,
  drawnTests,
  formulaBox,
  pick,
  press,
  setFormula,
  shownStatus,
} from "./support/actions.js";
import { ENDLESS, HINT, PAIR, PAPER } from "./support/instances.js";
import { checkLooks, settled, shownCost, usePage } from "./support/page.js";

const open = usePage();
const figure = async (page, name) => Number(await page.getByTestId(name).textContent());

/** Waits for a search that is under way and has a diagram. */
const searching = (page) =>
  page.locator(".summary:has(.bounds):has(.summary-facts)", { hasText: "Searching" }).waitFor();

/** Drops or pastes files, or pastes text, outside any field. */
async function hand(page, how, { files = {}, text }) {
  await page.evaluate(
    ([how, files, text]) => {
      const data = new DataTransfer();
      for (const [name, content] of Object.entries(files))
        data.items.add(new File([content], name));
      if (text) data.setData("text/plain", text);
      const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(
        how === "drop" ? new DragEvent(how, init) : new ClipboardEvent(how, init),
      );
    },
    [how, files, text],
  );
  await settled(page);
}

test("it opens on a solved example, solves each edit and undoes it", async (t) => {
  const page = await open(t);
  assert.equal(await shownCost(page), "4.5");
  assert.equal(await shownStatus(page), "Proved optimal");
  assert.deepEqual((await drawnTests(page)).sort(), ["A", "B", "C", "D"]);
  await checkLooks(page, "first-screen");

  // C is needed a quarter of the time: 2 + 0.25 × 20.
  await page.getByLabel("Cost of C").fill("20");
  await settled(page);
  assert.equal(await shownCost(page), "7");
  await page.keyboard.press("ControlOrMeta+z");
  await settled(page);
  assert.equal(await shownCost(page), "4.5");
  await press(page, "Redo edit");
  assert.equal(await shownCost(page), "7");

  await setFormula(page, "A &\n& B");
  await page
    .getByRole("alert")
    .getByText(/^Line 2: /)
    .waitFor();
  assert.equal(await page.getByText(/^Line 2: /).count(), 1);
  assert.doesNotMatch(await page.locator("body").innerText(), /formula:\d/);
  await settled(page);
  assert.equal(await shownCost(page), "–");
  assert.equal(await formulaBox(page).innerText(), "A &\n& B");
  await checkLooks(page, "input-error");

  await setFormula(page, "A & B");
  await settled(page);
  assert.equal(await shownCost(page), "1.5");
  await setFormula(page, "C");
  await settled(page);
  assert.equal(await shownCost(page), "20", "a cost outlives the edit that left its variable out");
});

test("files come by picker, drop and paste, in any order", async (t) => {
  const page = await open(t);
  await pick(page, {
    "prices.csv": PAPER.costs.replace("C,10", "C,30"),
    "f.cnf.gz": gzipSync(PAPER.formula),
  });
  assert.equal(await shownCost(page), "9.5");

  await hand(page, "drop", { files: { "pumps.txt": HINT.formula } });
  assert.equal(await shownCost(page), "1.5", "the table of another formula is not kept");
  await hand(page, "drop", { files: { "hint.bif": HINT.network, "hint.csv": HINT.costs } });
  assert.equal(await shownCost(page), "12");
  await press(page, "Clear the network");
  assert.equal(await shownCost(page), "15");

  await hand(page, "paste", { files: { "pair.csv": PAIR.costs } });
  await page.getByRole("alert").getByText("pair.csv, line 2").waitFor();
  await hand(page, "paste", { text: PAIR.formula });
  assert.equal(await shownCost(page), "4", "a table waits for its formula");

  await pick(page, { "one.cnf": PAPER.formula, "two.cnf": PAPER.formula });
  await page.getByRole("alert").getByText("one.cnf and two.cnf are both a formula").waitFor();
  assert.equal(await shownCost(page), "4");
});

test("a long run shows a diagram and bounds, stops, goes on, and yields to an edit", async (t) => {
  const page = await open(t, { ...ENDLESS, wait: false });
  await searching(page);
  await page.locator(".node.folded").first().waitFor();
  await page.locator(".bounds .plot").waitFor();
  await press(page, "Stop");
  assert.match(await shownStatus(page), /^Stopped: not proved/);
  const stopped = { lower: await figure(page, "lower"), upper: await figure(page, "upper") };
  assert.ok(0 < stopped.lower && stopped.lower < stopped.upper);
  await checkLooks(page, "stopped");

  await button(page, "Keep going").click();
  while (
    (await figure(page, "lower")) === stopped.lower &&
    (await figure(page, "upper")) === stopped.upper
  ) {
    await page.waitForTimeout(20);
  }
  assert.ok((await figure(page, "lower")) >= stopped.lower, "the search did not start again");
  assert.ok((await figure(page, "upper")) <= stopped.upper);

  await hand(page, "drop", { files: { "pair.txt": PAIR.formula, "pair.csv": PAIR.costs } });
  await page.waitForTimeout(400);
  assert.equal(await shownCost(page), "4");
  assert.deepEqual(await drawnTests(page), ["A", "B"]);
});

test("a search that goes on no longer says that it was stopped", async (t) => {
  // These rules share so many tests that compiling them does not end. With a price, the rules as
  // written do not stand in.
  const rules = Array.from({ length: 180 }, (_, rule) => {
    const tests = [rule, 7 * rule + 3 * Math.floor(rule / 60) + 1, (rule * rule + 11) % 181];
    return `if ${tests.map((id) => `t${id % 60}`).join(" & ")} then "o${rule % 7}"`;
  });
  const page = await open(t, {
    formula: `${rules.join("\n")}\nelse "none"`,
    mistakeCost: "100",
    wait: false,
  });
  await page.locator(".bounds").waitFor();
  await press(page, "Stop");
  const note = page.locator(".summary .note");
  assert.match(await note.textContent(), /was stopped before/);
  await button(page, "Keep going").click();
  await button(page, "Stop").waitFor();
  assert.equal(await note.count(), 0);
});

test("a dead worker is reported and replaced", async (t) => {
  const page = await open(t, { ...ENDLESS, wait: false });
  await searching(page);
  await page.locator(".node").first().waitFor();
  // The page may end a worker before it has answered this call.
  await Promise.allSettled(
    page.workers().map((worker) => worker.evaluate(() => reportError(new Error("gone")))),
  );
  await page.getByRole("alert").getByText("Your input is kept").waitFor();
  assert.match(await formulaBox(page).innerText(), /^p cnf 28/);
  await button(page.locator(".trouble"), "Try again").click();
  await searching(page);
  await press(page, "Stop");
  assert.ok(Number(await shownCost(page)) > 0);
});

test("a run that took the tab down waits to be asked, and one that was left does not", async (t) => {
  const page = await open(t, { ...ENDLESS, wait: false });
  await searching(page);
  const whileRunning = await page.context().storageState();
  await page.reload();
  await searching(page);
  await press(page, "Stop");

  const afterCrash = await open(t, { url: page.url(), context: { storageState: whileRunning } });
  await afterCrash.getByRole("alert").getByText("never ended").waitFor();
  assert.equal(await shownCost(afterCrash), "–");
  await button(afterCrash, "Solve anyway").click();
  await searching(afterCrash);
});
