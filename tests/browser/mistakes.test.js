import assert from "node:assert/strict";
import { test } from "node:test";
import { problemPrint } from "../../web/state/fingerprint.js";
import { readLink, writeLink } from "../../web/state/links.js";
import { makeWork } from "../../web/state/work.js";
import { button, press } from "./support/actions.js";
import { cell, fill, problems, retype } from "./support/input-pane.js";
import { checkLooks, settled, shownCost, usePage } from "./support/page.js";

const open = usePage();

const HEADINGS = "variable,cost,probability,sensitivity,specificity";
const FLU = { formula: "flu", costs: `${HEADINGS}\nflu,hidden,0.2,,\nswab,3,,0.9,0.95\n` };

const parts = (page) => page.getByTestId("cost-parts").textContent();
const sureness = async (page) =>
  new Set(await page.locator(".node:is(.true, .false) .detail").allTextContents());
const toggle = (page, name) => page.getByRole("switch", { name });

test("each option needs the newest tag, and makes another problem", async () => {
  const plain = makeWork({ input: { formula: "A" } });
  const options = {
    ...{ mistakeCost: "1,true=5", maxMistakes: 0, maxCost: 0, minimize: "worst" },
    ...{ without: ["A"], uncertain: true, cut: "auto" },
  };
  for (const [name, value] of Object.entries(options)) {
    const work = makeWork({ input: { formula: "A", [name]: value } });
    const link = await writeLink(work);
    assert.match(link, /^v3=/);
    assert.deepEqual((await readLink(link, [])).input, work.input);
    assert.notEqual(problemPrint(work.input), problemPrint(plain.input));
  }
  assert.match(await writeLink(makeWork({ input: FLU })), /^v3=/);
  const named = { formula: "sensitivity", costs: "variable,cost\nsensitivity,2\n" };
  assert.match(await writeLink(makeWork({ input: named })), /^v1=/);
});

test("from a problem that no test settles to a price, the plot and a share", async (t) => {
  const page = await open(t, FLU);
  assert.equal(await cell(page, "Cost of flu").inputValue(), "hidden");
  await press(page, "Allow mistakes…");
  await page.keyboard.type("-4");
  await settled(page);
  assert.match(await page.locator(".mistakes [role=alert]").textContent(), /"-4" is negative/);
  assert.equal(await cell(page, "Price of a mistake").inputValue(), "-4");

  await fill(page, "Price of a mistake", "100");
  assert.equal(await shownCost(page), "9");
  assert.equal(await parts(page), "Tests 3 + mistakes 6, in 6% of cases");
  assert.deepEqual(await sureness(page), new Set(["81.8% sure", "97.4% sure"]));
  assert.ok(await toggle(page, "Least worst case").isDisabled());
  await press(page, "Verdict true, 81.8% sure");
  assert.match(await page.getByTestId("selected-outcome").textContent(), /false18\.2%/);
  await checkLooks(page, "mistakes");

  const plot = page.getByRole("slider", { name: "Cost of tests against" });
  await plot.press("ArrowRight");
  await settled(page);
  assert.match(await parts(page), /^Tests 0 \+ .* in 20% of cases/);
  await plot.click({ position: { x: 60, y: 30 } });
  await settled(page);
  assert.match(await parts(page), /^Tests 3 \+ .* in 6% of cases/);

  await press(page, "Up to a share");
  assert.equal(await cell(page, "Share of mistakes, at most (%)").inputValue(), "6");
  assert.equal(await parts(page), "Mistakes in 6% of cases");
  await fill(page, "Share of mistakes", "120");
  assert.match(await problems(page), /from 0 to 100/);
  await fill(page, "Share of mistakes", "1");
  assert.match(await page.locator(".mistakes [role=alert]").textContent(), /down to 6%/);
  await fill(page, "Share of mistakes", "10");
  await fill(page, "Sensitivity of swab", "100%");
  assert.equal(await parts(page), "Mistakes in 4% of cases");
});

test("a tree gives each path its own sureness", async (t) => {
  const costs = `${HEADINGS}\nflu,hidden,0.5,,\na,1,,0.9,0.9\nb,1,,0.8,0.8\nc,10,,0.95,0.95\n`;
  const page = await open(t, { formula: "flu", costs, mistakeCost: 100 });
  await press(page, "Tree");
  // Where a and b differ, the odds are 9 to 4 for a, and c multiplies or divides them by 19.
  assert.deepEqual(await sureness(page), new Set(["97.3% sure", "97.7% sure", "89.4% sure"]));
});

test("uncertain cells, a cap and a test that cannot be run", async (t) => {
  const cases = "outcome,count,lamp,scan\nnone,97,off,a\nfuse,2,on,b\nmotor,1,?,c\n";
  const page = await open(t, { cases, costs: "variable,cost\nlamp,1\nscan,10\n" });
  await press(page, "Read cells as uncertain");
  assert.ok(await toggle(page, "Uncertain cells").isChecked());
  await press(page, "Worst case 10");
  await page.keyboard.type("5");
  await settled(page);
  assert.match(await page.locator(".mistakes [role=alert]").textContent(), /can be kept is 10/);
  await fill(page, "Cap on the worst case", "");

  await press(page, "Edit scan");
  await toggle(page, "Cannot be run").check();
  await settled(page);
  assert.equal(await shownCost(page), "1");
  assert.equal(await page.locator(".node.tie").count(), 2);
  await press(page, "Allow scan again");
  assert.equal(await button(page, "Worst case 10").count(), 1);
});

test("that a test cannot be run leaves and returns with its name", async (t) => {
  const costs = "variable,cost\nA,1\nB,2\nC,4\n";
  const page = await open(t, { formula: "A & B", costs, without: "B" });
  const isLeftOut = async (name) => (await button(page, `Allow ${name} again`).count()) === 1;
  await retype(page, "A & C");
  assert.deepEqual([await shownCost(page), await isLeftOut("B")], ["3", false]);
  await retype(page, "A & B");
  assert.deepEqual([await shownCost(page), await isLeftOut("B")], ["1", true]);
  await retype(page, "A & D");
  await press(page, "Use the values of B");
  assert.deepEqual([await shownCost(page), await isLeftOut("D")], ["1", true]);
});

test("a link with a price and a share says so, and either can be kept", async (t) => {
  const page = await open(t, { ...FLU, mistakeCost: 100, maxMistakes: 0.1 });
  assert.match(await page.locator(".mistakes [role=alert]").textContent(), /cannot be combined/);
  await press(page, "At a price");
  assert.equal(await shownCost(page), "9");
});

test("a known answer leaves and returns with its name", async (t) => {
  const costs = "variable,cost\nA,1\nB,2\nC,4\n";
  const page = await open(t, { formula: "A & B", costs, observed: "B=true" });
  for (const [formula, cost] of [
    ["A & C", "3"],
    ["A & B", "1"],
    ["A & D", "1.5"],
  ]) {
    await retype(page, formula);
    assert.equal(await shownCost(page), cost, formula);
  }
  await press(page, "Use the values of B");
  assert.equal(await shownCost(page), "1");
});
