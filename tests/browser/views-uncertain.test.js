// The teaching views where mistakes are allowed, tests are lost and paths have a cap.
import assert from "node:assert/strict";
import { test } from "node:test";
import { choose, press } from "./support/actions.js";
import { checkLooks, openTab, settled, shownCost, usePage } from "./support/page.js";
import { untilSaved } from "./support/saved.js";
import { pressInView, rows, stat, texts, view } from "./support/views.js";

const open = usePage();

/** C settles the outcome alone, and so do A and B together. */
const EITHER = {
  cases: "outcome,A,B,C\nw,no,no,1\nx,no,yes,2\ny,yes,no,3\nz,yes,yes,4\n",
  costs: "variable,cost\nA,1\nB,2\nC,10\n",
  view: "walk",
};

const question = (page) => view(page).locator(".headline").textContent();
const chances = (page) => texts(page, ".outcome-chances p");

async function guess(page, outcome) {
  const guesses = page.getByRole("group", { name: "Outcomes to guess" });
  await guesses.getByText(outcome, { exact: true }).click();
  await settled(page);
}

async function reload(page) {
  await page.reload();
  await settled(page);
}

test("a walk shows the chances move, and goes on without a test", async (t) => {
  const page = await open(t, { example: "marsh-fever", view: "walk" });
  assert.deepEqual(await chances(page), ["ill 20%", "well 80%"]);
  await pressInView(page, "Yes");
  // 0.19 of 0.43.
  assert.deepEqual(await chances(page), ["ill 20% → 44.2%", "well 80% → 55.8%"]);
  await checkLooks(page, "chances");
  await pressInView(page, "Can’t do this test");
  assert.equal(await question(page), "scan is positive?");
  await pressInView(page, "Yes");
  await reload(page);
  assert.equal(await question(page), "ill");
  // 0.1862 of 0.1886.
  assert.equal(await page.getByTestId("sureness").textContent(), "98.7% sure.");
  assert.deepEqual(await rows(page), [
    ["strip", "positive", "2"],
    ["blood", "not done", "2"],
    ["scan", "positive", "82"],
  ]);
  await pressInView(page, "Undo answer", "Undo answer");
  assert.equal(await question(page), "blood is positive?");

  await openTab(page, "Explain");
  await press(page, "The sum");
  assert.equal((await texts(page, ".terms li")).at(-1), "Mistakes 0.0183 × 1000 = 18.29");
  assert.equal(await page.locator(".sum-total strong").textContent(), `€${await shownCost(page)}`);
});

test("a lost test is replaced, leaves a tie, or is refused by the cap that is left", async (t) => {
  const page = await open(t, EITHER);
  const first = await question(page);
  await pressInView(page, "yes", "Can’t do this test");
  assert.equal(await question(page), "C?");
  await pressInView(page, "Can’t do this test");
  assert.match(await question(page), /^[xy] or z$/);

  // C alone would fit the cap, but not after another test.
  const capped = await open(t, { ...EITHER, maxCost: 10.5 });
  await pressInView(capped, "yes");
  const second = await question(capped);
  await pressInView(capped, "Can’t do this test");
  assert.match(await capped.getByRole("alert").textContent(), /^[A-Z][^-]*cap[^-]*$/);
  assert.deepEqual([await question(capped), (await rows(capped)).length], [second, 1]);
  await pressInView(capped, "Undo answer", "Undo answer");
  assert.equal(await question(capped), first);
});

test("a student's stops are priced, graded and handed in", async (t) => {
  const page = await open(t, { example: "marsh-fever", view: "beat" });
  await choose(page, "strip", "scan");
  for (const outcome of ["well", "ill", "well"]) await guess(page, outcome);
  // The tests cost 2 + 0.57 × 80, and 0.0002 + 0.0056 + 0.19 of the diagnoses are wrong.
  assert.equal(await stat(page, "Your expected cost"), "€243.4");
  await press(page, "Compare with the optimum");
  const [early, late] = await texts(page, ".losses li");
  assert.match(early, /too early.*strip positive.*Saying “well” loses €154.*than testing blood/);
  assert.match(late, /too late.*strip negative.*scan loses €39.*than saying “well”/);

  const student = await open(t, { example: "marsh-fever", exercise: true });
  await guess(student, "well");
  await untilSaved(student, (saved) => saved.length > 0, "strategy");
  await reload(student);
  assert.deepEqual(await texts(student, ".stat dd"), ["€200"]);
  await press(student, "Hand in");
  const link = await student.getByRole("textbox", { name: "Your hand-in" }).inputValue();
  await page.evaluate(() => (location.hash = "example=marsh-fever&view=class"));
  await settled(page);
  await view(page).getByRole("textbox").fill(link);
  await press(page, "Add");
  assert.equal(await stat(page, "Class average"), "€200");
  await view(page).getByText("Saying “well” in place of testing strip, at the start").waitFor();
});
