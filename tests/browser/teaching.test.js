import assert from "node:assert/strict";
import { test } from "node:test";
import { NOISY_PUMP, noisyPump, paperExample } from "../library/support/brute-force.js";
import { checkLooks, openTab, PHONE, settled, shownCost, usePage } from "./support/page.js";
import { pressInView, rows, selectTest, setValue, stat, view } from "./support/views.js";

const open = usePage();

const shown = (value) => String(Number(value.toPrecision(5)));
const rivalCosts = (page) => page.locator(".rival-cost").allTextContents();

test("a selected test and the Explain view account for the paper's example", async (t) => {
  const page = await open(t, { example: "paper" });
  await selectTest(page, "B");
  assert.equal(await stat(page, "Chance of reaching"), "50%");
  assert.equal(await stat(page, "Still to pay"), shown(paperExample().optimum({ A: false })));
  assert.equal(await page.locator(".remaining").textContent(), "B | C");
  assert.deepEqual(await rows(page, ".side tbody tr"), [
    ["B", "6", "chosen"],
    ["C", "10.5", "+4.5"],
  ]);
  await selectTest(page, "A");
  assert.deepEqual(
    (await rows(page, ".side tbody tr")).map(([name, cost]) => [name, cost]).sort(),
    [..."ABCD"].map((name) => [name, shown(paperExample().startingWith(name))]),
  );
  await checkLooks(page, "selected-test");

  await openTab(page, "Explain");
  assert.deepEqual(await rivalCosts(page), ["4.5", "5", "4.5", "13"]);
  assert.deepEqual(await rows(page), [
    ["C", "10", "25%", "55.6%"],
    ["A", "1", "100%", "22.2%"],
    ["B", "1", "50%", "11.1%"],
    ["D", "1", "50%", "11.1%"],
  ]);
  assert.equal(await stat(page, "Worst case"), "12");
  await page.getByRole("img", { name: "2 in 75%, 12 in 25%" }).locator("svg").waitFor();
  await checkLooks(page, "explain");
});

test("a walk by keyboard spends, undoes and ends in a verdict, and a simulation settles", async (t) => {
  const page = await open(t, { example: "paper", view: "walk" });
  await page.getByRole("button", { name: /^False/ }).focus();
  for (let answer = 0; answer < 3; ++answer) {
    await page.keyboard.press("Enter");
    await settled(page);
  }
  assert.equal(await page.locator(":focus").textContent(), "The formula is false");
  assert.equal(await stat(page, "Spent"), "12");
  assert.equal(await stat(page, "Chance of this path"), "12.5%");
  await pressInView(page, "Undo answer");
  await page.reload();
  await settled(page);
  assert.deepEqual(await rows(page), [
    ["A", "false", "1"],
    ["B", "false", "2"],
  ]);
  assert.equal(await stat(page, "Still to pay"), "10");

  await pressInView(page, "Simulate 1,000 cases");
  const status = await page.getByText("Average after 1,000").textContent();
  // A case costs 2 or, one time in four, 12: four standard errors come to 0.55.
  assert.ok(Math.abs(status.match(/cases: ([\d.]*\d)/)[1] - 4.5) < 0.55, status);
  await checkLooks(page, "walk");
});

test("the paper's second tree costs 6.75, and the optimum is hidden until asked for", async (t) => {
  const page = await open(t, { example: "paper", view: "beat" });
  await pressInView(page, /^A /, /^C /, /^B /);
  assert.equal(await stat(page, "Open branches"), "1");
  await pressInView(page, /^D /);
  assert.equal(await stat(page, "Your expected cost"), "6.75");
  assert.doesNotMatch(await page.locator("body").innerText(), /4\.5/);

  await pressInView(page, "Compare with the optimum");
  assert.equal(await stat(page, "The optimum"), "4.5");
  assert.match(
    await page.locator(".losses").innerText(),
    /C loses 2.25\. It costs 4.5 more than B here, and 50%/,
  );
  await checkLooks(page, "beat");

  await pressInView(page, "Change this choice", /^B /, /^C /);
  assert.equal(await stat(page, "Your expected cost"), "4.5");
  await page.getByText("You have matched the solver").waitFor();
  await pressInView(page, "Undo choice", "Undo choice");
  assert.equal(await stat(page, "Your expected cost"), "6.75");
});

test("sliders solve again, and the plot marks where the first test changes", async (t) => {
  const page = await open(t, { example: "paper", view: "what-if" });
  const caption = await page.getByTestId("first-tests").textContent();
  const [, change, next] = caption.match(/is A up to ([\d.]+), then (\w)/);
  const lead = (A) =>
    paperExample({ A }).startingWith(next) - paperExample({ A }).startingWith("A");
  assert.ok(lead(change * 0.999) > 0 && lead(change * 1.001) < 0, caption);

  await page.getByRole("slider", { name: "Cost of A" }).press("End");
  await settled(page);
  assert.equal(await stat(page, "Optimal cost"), shown(paperExample({ A: 10 }).optimum()));
  const first = await stat(page, "First test");
  assert.equal(paperExample({ A: 10 }).startingWith(first), paperExample({ A: 10 }).optimum());
  assert.notEqual(first, "A");
  await checkLooks(page, "what-if");

  await setValue(page, "Probability of B", "0.9");
  await setValue(page, "Probability of D", "7");
  await page.getByRole("alert").getByText("from 0 to 1").waitFor();
  assert.equal(
    await stat(page, "Optimal cost"),
    shown(paperExample({ A: 10 }, { B: 0.9 }).optimum()),
  );
  await pressInView(page, "Reset");
  assert.equal(await stat(page, "Optimal cost"), "4.5");

  await setValue(page, "Cost of C", "2");
  await pressInView(page, "Keep");
  assert.equal(await shownCost(page), shown(paperExample({ C: 2 }).optimum()));
});

test("every view takes a network into account, by touch on a phone", async (t) => {
  const page = await open(t, { ...NOISY_PUMP, context: { viewport: PHONE, hasTouch: true } });
  const tap = async (name) => {
    await view(page).locator("button").and(page.getByRole("button", { name })).tap();
    await settled(page);
    // A person reads on. Sooner, the next tap would be part of a double tap.
    await page.waitForTimeout(350);
  };
  const pump = noisyPump();
  const optimum = shown(pump.optimum());

  await selectTest(page, "Noise");
  assert.deepEqual(
    (await rows(page, ".side tbody tr")).map(([name, cost]) => [name, cost]),
    ["Noise", "Valve", "Pump"].map((name) => [name, shown(pump.startingWith(name))]),
  );

  await openTab(page, "Explain");
  // Greedy starts with Valve, which works 44% of the time, and cheapest first with Pump (58%).
  assert.deepEqual(await rivalCosts(page), [optimum, "14.4", "15.8", "20"]);
  assert.deepEqual(
    (await rows(page)).map(([name, , chance]) => [name, chance]),
    [
      ["Valve", "64%"],
      ["Pump", "52%"],
      ["Noise", "100%"],
    ],
  );

  await openTab(page, "Walk through");
  await tap("True 40%");
  assert.equal(await stat(page, "Still to pay"), shown(pump.optimum({ Noise: true })));
  await tap("True 10%");
  await tap("False 20%");
  assert.equal(await stat(page, "Chance of this path"), "0.8%");

  await openTab(page, "Beat the solver");
  await tap(/^Pump .* 58% true/);
  await tap(/^Valve .* 24.1% true/);
  await tap("Compare with the optimum");
  assert.equal(await stat(page, "Your expected cost"), "15.8");
  assert.equal(await stat(page, "You lose"), shown(15.8 - pump.optimum()));

  await openTab(page, "What if");
  // The hint is worth the difference between the best start without it and with it for free.
  const worth = pump.startingWith("Valve") - noisyPump({ noiseCost: 0 }).optimum();
  assert.equal(
    await page.getByTestId("first-tests").textContent(),
    `The best first test is Noise up to ${shown(worth)}, then Valve.`,
  );
  assert.equal(await page.getByRole("slider", { name: "Probability" }).count(), 1);
  await setValue(page, "Probability of Noise = yes", "0.7");
  assert.equal(await stat(page, "Optimal cost"), shown(noisyPump({ noise: 0.7 }).optimum()));
});
