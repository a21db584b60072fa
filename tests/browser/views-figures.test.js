// The figures that a view shows side by side have to agree, and be in sight.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, press, setFormula } from "./support/actions.js";
import { HINT, PAIR } from "./support/instances.js";
import { ON_A_PHONE, openTab, settled, shownCost, usePage } from "./support/page.js";
import { exported, pressInView, rows, selectTest, setValue, stat, view } from "./support/views.js";

const open = usePage();

/** Colour costs 1, and only red needs Size too: 1 + 10 × the chance of red. */
const COLOURS = {
  formula: 'if Colour == "red" & Size then "a"\nif Colour == "blue" then "b"\nelse "c"',
  costs:
    "variable,cost,answer,probability\nColour,1,red,0.6\nColour,,blue,0.3\nColour,,green,0.1\nSize,10,,0.5\n",
};

test("the sliders of a test's answers show the chances that are computed with", async (t) => {
  const page = await open(t, { ...COLOURS, view: "what-if" });
  const label = (answer) => `Probability of Colour = ${answer}`;
  const shown = (answer) =>
    page
      .locator(".side")
      .getByRole("textbox", { name: label(answer) })
      .inputValue()
      .then(Number);
  for (const [answer, value] of [
    ["red", 0.9],
    ["blue", 0.8],
    ["green", 0.1],
    ["blue", 1],
    ["blue", 0.3],
  ]) {
    await setValue(page, label(answer), String(value));
    const [red, blue, green] = await Promise.all(["red", "blue", "green"].map(shown));
    assert.equal(await shown(answer), value);
    assert.ok(Math.abs(red + blue + green - 1) < 1e-5, `${red}, ${blue}, ${green}`);
    assert.ok(Math.abs(Number(await shownCost(page)) - (1 + 10 * red)) < 1e-4);
  }
});

test("Keep writes the chances of named answers into the table", async (t) => {
  const ofTwo = {
    formula: 'if age >= 65 & B then "x"\nelse "y"',
    costs: "variable,cost,answer,probability\nage,1,<65,0.7\nage,,>=65,0.3\nB,10,,0.5\n",
  };
  for (const [input, answer] of [
    [COLOURS, "Colour = red"],
    [ofTwo, "age >=65"],
  ]) {
    const page = await open(t, { ...input, view: "what-if" });
    await setValue(page, `Probability of ${answer}`, "0.2");
    await press(page, "Keep");
    await view(page).getByText("Move a slider.").waitFor();
    assert.equal(await shownCost(page), "3");
  }
});

test("What if says when the rules exclude its values", async (t) => {
  const page = await open(t, { example: "loan", view: "what-if" });
  await setValue(page, "Probability of job = none", "1");
  await setValue(page, "Probability of income >=40", "1");
  await view(page).locator(".note.warning", { hasText: "The rules exclude this" }).waitFor();
  assert.equal(await view(page).locator(".note.error").count(), 0);
  assert.equal(await stat(page, "Optimal cost"), "–");

  // The cost is the same for every chance of that income, but for rounding.
  const line = page.locator('.stage-plot [data-mark="line"] path');
  assert.ok((await line.evaluate((path) => path.getBBox().height)) < 1);
});

test("the headline drops What if's figure once the input does not read", async (t) => {
  const page = await open(t, { ...PAIR, view: "what-if" });
  await setValue(page, "Cost of B", "12");
  assert.equal(await shownCost(page), "5");
  await setFormula(page, "A & B &");
  await settled(page);
  assert.equal(await shownCost(page), "–");
});

test("behind a set-up step, a selected test gives one figure for what remains", async (t) => {
  const page = await open(t, {
    formula: "A & B",
    costs: "variable,cost,needs\nA,2,lid\nB,8,lid\nlid,12,\n",
  });
  await selectTest(page, "A");
  assert.equal(await stat(page, "Still to pay"), "18");
  assert.deepEqual((await rows(page))[0], ["A", "18", "chosen"]);
  await view(page).getByText("includes 12 for setting up lid").waitFor();
});

test("a figure that ends on a half is rounded the same way twice", async (t) => {
  const page = await open(t, { example: "loan" });
  await selectTest(page, "arrears");
  const [[, fromHere]] = await rows(page);
  assert.match(fromHere, /^20\.20[67]$/);
  assert.equal(await stat(page, "Still to pay"), `€${fromHere}`);
});

test("Search says that it uses no hints, and Network exports the network", async (t) => {
  const page = await open(t, { ...HINT, view: "search" });
  await view(page).getByText("uses no hints").waitFor();
  await openTab(page, "Network");
  const svg = await exported(page, "SVG");
  assert.match(svg, /<title>Bayesian network of 3 nodes/);
  assert.equal(svg.match(/class="head"/g).length, 2);

  const isWhole = await page
    .getByRole("columnheader", { name: "Chance", exact: true })
    .evaluate((heading) => {
      const text = new Range();
      text.selectNodeContents(heading);
      return text.getClientRects().length === 1 && heading.scrollWidth <= heading.clientWidth;
    });
  assert.ok(isWhole, "the table's heading is broken or cut");
});

test("on a phone, a walk passes set-up steps, and a tapped test's panel is in sight", async (t) => {
  const page = await open(t, { example: "fault-dictionary", view: "walk", context: ON_A_PHONE });
  await pressInView(page, /^silent/, /^on/);
  assert.equal(await view(page).getByRole("alert").count(), 0);

  await openTab(page, "Diagram");
  await page.locator(".node.test").first().tap();
  await settled(page);
  const { y, height } = await page.locator(".selection .stats").boundingBox();
  assert.ok(y > 0 && y + height < ON_A_PHONE.viewport.height, `${y}`);
});

test("on a phone, eight tabs take two rows, and no control covers the first test", async (t) => {
  const page = await open(t, { example: "fault-dictionary", context: ON_A_PHONE });
  const tops = await page.getByRole("tab").evaluateAll((tabs) => tabs.map((tab) => tab.offsetTop));
  assert.deepEqual([tops.length, new Set(tops).size], [8, 2]);

  const [count, controls, first] = await Promise.all(
    [".diagram-folding [role=status]", ".diagram-controls", ".node.test"].map((part) =>
      page.locator(part).first().boundingBox(),
    ),
  );
  assert.ok(count.y + count.height <= controls.y + controls.height);
  assert.ok(controls.y + controls.height <= first.y);
});

test("a double click answers one question", async (t) => {
  const page = await open(t, { formula: "A & B & C", view: "walk" });
  await view(page).getByRole("button", { name: /^True/ }).dblclick();
  await settled(page);
  assert.equal((await rows(page)).length, 1);

  // The browser goes on counting clicks in one place, long after the next question has been read.
  await page.waitForTimeout(350);
  await view(page)
    .getByRole("button", { name: /^False/ })
    .hover();
  await page.mouse.down({ clickCount: 3 });
  await page.mouse.up({ clickCount: 3 });
  await view(page).getByText("The formula is false").waitFor();
});

test("a fault tree's labels describe its tests, from a link and after an edit", async (t) => {
  const formula = `<opsa-mef><define-fault-tree name="t">
    <define-gate name="top"><or><basic-event name="a"/><basic-event name="b"/></or></define-gate>
    <define-basic-event name="a"><label>Valve stuck</label><float value="0.1"/></define-basic-event>
    <define-basic-event name="b"><label>Pump dry</label><float value="0.2"/></define-basic-event>
  </define-fault-tree></opsa-mef>`;
  const page = await open(t, { formula, view: "walk" });
  await view(page).locator(".description", { hasText: "Pump dry" }).waitFor();
  await setFormula(page, "a & b");
  await view(page).locator(".description", { hasText: "Valve stuck" }).waitFor();
});

test("labels stay inside their boxes in DejaVu Sans", async (t) => {
  const names = [
    "differential_pressure_sensor",
    "WWWW_MMMM_HHHH_OOOO",
    "reading_0123456789_ok",
    "Давление_в_шинах_ЖШЩ",
  ];
  const page = await open(t, {
    formula: `if ${names.join(" & ")} then "replace the whole heat exchanger"\nelse "x"`,
  });
  const overruns = await page.locator(".drawing .node").evaluateAll((nodes) =>
    nodes.flatMap((node) =>
      [...node.querySelectorAll("text")].flatMap((text) => {
        text.style.fontFamily = "DejaVu Sans";
        const [inner, box] = [text, node.querySelector(".box")].map((part) => part.getBBox());
        return inner.x < box.x || inner.x + inner.width > box.x + box.width ? text.textContent : [];
      }),
    ),
  );
  assert.deepEqual(overruns, []);
});

test("a view that fails offers to reset itself, and keeps the problem", async (t) => {
  const page = await open(t, { ...PAIR, view: "walk" });
  // No input is known to break a view, so the test makes the drawing of a walk's answer throw.
  await page.evaluate(() => {
    window.reportError = () => {};
    const { findLastIndex } = Array.prototype;
    Array.prototype.findLastIndex = function (...args) {
      if (this[0]?.name === "A") throw new Error("broken");
      return findLastIndex.apply(this, args);
    };
  });
  await pressInView(page, /^True/);
  await view(page).getByText("This part of the page failed: broken").waitFor();
  await press(page, "Try again");
  await press(page, "Reset this view");
  await view(page).getByText("Is A true?").waitFor();
  assert.equal(await shownCost(page), "4");
  assert.equal(await button(page, "Reset this view").count(), 0);
});
