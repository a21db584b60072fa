import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { TOPICS } from "../../web/help/samples.js";
import lecture from "../../web/lessons/lecture/steps.js";
import { writeLink } from "../../web/state/links.js";
import { makeWork } from "../../web/state/work.js";
import { button, choose, drawnTests, formulaBox, press, setFormula } from "./support/actions.js";
import { PAIR } from "./support/instances.js";
import {
  PROJECTOR,
  checkLooks,
  openBeside,
  openTab,
  settled,
  shownCost,
  usePage,
} from "./support/page.js";
import { scan } from "./support/qr.js";
import { untilSaved } from "./support/saved.js";

const open = usePage();
const context = { viewport: PROJECTOR };

const step = (page) => page.getByTestId("step").innerText();

const smallestName = (page) =>
  page
    .locator(".node:is(.test, .folded, .open) .label")
    .evaluateAll((names) =>
      Math.min(...names.map((name) => name.getScreenCTM().a * name.getAttribute("font-size"))),
    );

async function key(page, name) {
  await page.keyboard.press(name);
  await settled(page);
}

test("the lecture starts from the first screen, and every step shows what it says", async (t) => {
  const page = await open(t, { context });
  await page.getByRole("link", { name: "Take the lecture" }).click();
  for (const [at, { example, view, caption }] of lecture.steps.entries()) {
    if (at > 0) await page.keyboard.press(at % 2 ? "ArrowRight" : "PageDown");
    await page.getByText(caption).waitFor();
    await page.locator(".node").first().waitFor();
    if (example === "bounds") continue;
    await settled(page);
    assert.equal(await page.locator(`#tab-${view}`).getAttribute("aria-selected"), "true");
    assert.deepEqual(await page.getByRole("alert").allTextContents(), [], caption);
    assert.ok((await page.locator("#panel").boundingBox()).height >= 540, caption);
    assert.notEqual(await page.getByRole("heading", { level: 1 }).innerText(), "Costwise");
    assert.ok(await page.getByTitle("Show the whole problem").isVisible());
    const nodes = parseInt(await page.getByText(/^\d+ test nodes?$/).allTextContents());
    const least = nodes > 12 ? 14 : 18;
    assert.ok((await smallestName(page)) >= least, `${least} px, above the caption: ${caption}`);
    if (/greedy|heart/.test(example))
      assert.ok(
        caption.includes(
          Number(await shownCost(page))
            .toFixed(1)
            .replace(".0", ""),
        ),
        caption,
      );
    if (view !== "beat" || example !== "paper") continue;
    await choose(page, "A", "C", "B", "D");
    await press(page, "Compare with the optimum");
    assert.match(await page.locator("#panel").innerText(), /6\.75.*loses 2\.25/s);
  }
  const last = lecture.steps.length;
  await key(page, "ArrowLeft");
  await page.reload();
  await settled(page);
  assert.equal(await step(page), `${last - 1} of ${last}`);
  await key(page, "ArrowRight");
  await key(page, "ArrowRight");
  assert.equal(await step(page), `${last} of ${last}`);
  await checkLooks(page, "lesson");
  await page.goBack();
  await settled(page);
  assert.equal(await shownCost(page), "4.5");
  await formulaBox(page).waitFor();
});

test("a lesson is made step by step, and its link plays elsewhere", async (t) => {
  const page = await open(t, PAIR);
  await press(page, "Share");
  await press(page, "A lesson");
  await page.getByLabel("Caption of the new step").fill("<b>One</b>");
  await press(page, "Add this as a step");
  await key(page, "Escape");
  await openTab(page, "Walk through");
  await press(page, "Add this as a step");
  await setFormula(page, "B");
  await page.getByLabel("Caption of the new step").fill("Only B");
  await press(page, "Add this as a step");
  await press(page, "Your lesson: 3 steps");
  await press(page, "Move step 3 up");
  await checkLooks(page, "own-lesson");
  const url = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();

  const room = await open(t, { url, context });
  await room.getByText("<b>One</b>").waitFor();
  assert.equal(await shownCost(room), "4");
  await room.getByRole("tab", { name: "Diagram" }).click();
  await key(room, "ArrowRight");
  await room.getByText("Only B").waitFor();
  assert.equal(await shownCost(room), "8");
  await key(room, "PageDown");
  assert.deepEqual([await step(room), await shownCost(room)], ["3 of 3", "4"]);
  assert.equal(await room.getByRole("tab", { selected: true }).innerText(), "Walk through");
});

test("a lesson's steps are removed one at a time, brought back and updated", async (t) => {
  const page = await open(t, PAIR);
  const dialog = page.getByRole("dialog");
  const captions = () =>
    page.locator(".step-list input").evaluateAll((all) => all.map(({ value }) => value));
  await press(page, "Share");
  await press(page, "A lesson");
  for (const caption of ["One", "Two", "Three"]) {
    await dialog.getByLabel("Caption of the new step").fill(caption);
    await button(dialog, "Add this as a step").dblclick();
  }
  await button(page, "Remove step 1").dblclick();
  assert.deepEqual(await captions(), ["Two", "Three"]);
  await page.locator(".step-list input").last().fill("Edited");
  await press(page, "Bring back");
  assert.deepEqual(await captions(), ["One", "Two", "Edited"]);

  await press(page, "Open step 2");
  await setFormula(page, "B");
  await checkLooks(page, "update-step");
  await press(page, "Update step 2");
  const [{ steps }] = await untilSaved(page, ([kept]) => kept.steps[1].formula === "B", "lesson");
  assert.deepEqual(
    steps.map(({ caption, formula }) => `${caption}: ${formula}`),
    ["One: A & B", "Two: B", "Edited: A & B"],
  );
  await press(page, "Your lesson: 3 steps");
  await press(page, "Bring back");
  await untilSaved(page, ([kept]) => kept.steps[1].sameAs === "previous", "lesson");
});

test("the clicker steps while a field has the focus", async (t) => {
  const steps = ["what-if", "studies", "class"].map((view) => ({
    caption: view,
    work: makeWork({ input: PAIR, view }),
  }));
  const page = await open(t, { fragment: await writeLink({ title: "", steps }), context });
  await page.locator("#panel").locator("select, input:not([type=range])").first().focus();
  await key(page, "ArrowRight");
  assert.equal(await step(page), "2 of 3");
  await page.getByLabel("Most variables").fill("8");
  await key(page, "PageDown");
  assert.equal(await step(page), "3 of 3");
  await page.getByLabel("Links that were handed in").pressSequentially("x");
  await key(page, "ArrowLeft");
  assert.equal(await step(page), "3 of 3", "the cursor moves first");
  await key(page, "ArrowLeft");
  assert.equal(await step(page), "2 of 3");
  assert.equal(await page.getByLabel("Most variables").inputValue(), "8");
});

test("the lecture can be taken over, cut and presented", async (t) => {
  const page = await open(t, { fragment: "lesson=lecture&step=5", context });
  await key(page, "Escape");
  await press(page, "Share");
  await press(page, "A lesson");
  await press(page, "Add all steps of the open lesson");
  await press(page, "Remove step 1");
  await press(page, "Present the lesson");
  await page.getByText(lecture.steps[1].caption).waitFor();
  assert.equal(await step(page), `1 of ${lecture.steps.length - 1}`);
  assert.equal(await formulaBox(page).count(), 0);
});

test("Q shows a code that opens the view, and says when it will not do", async (t) => {
  const page = await open(t, { fragment: "example=projector&view=walk&mode=present", context });
  const cost = await shownCost(page);
  await key(page, "q");
  await page.getByText("points at localhost").waitFor();
  const link = await scan(page);
  assert.ok(link.length < 300, "an example is named, not written out");
  const student = await openBeside(page, link);
  assert.equal(await shownCost(student), cost);
  assert.equal(await student.getByRole("tab", { selected: true }).innerText(), "Walk through");
  await student.close();

  await page.getByLabel("Address of a public copy").fill("https://example.org/logic/");
  await settled(page);
  assert.equal(await scan(page), `https://example.org/logic/#${link.split("#")[1]}`);
  await checkLooks(page, "join");

  const noise = createHash("shake256", { outputLength: 3000 }).digest("hex");
  await page.evaluate((task) => (location.hash = `formula=A&task=${task}`), noise);
  await settled(page);
  await key(page, "q");
  await page.getByText("too long for a QR code").waitFor();
  assert.equal(await page.getByRole("img", { name: "QR code of the link" }).count(), 0);
});

test("every example in Help loads and is solved, and New starts in the editor", async (t) => {
  const page = await open(t);
  await key(page, "?");
  await checkLooks(page, "help");
  for (const { about } of TOPICS.flatMap(({ samples }) => samples)) {
    await page.locator(".sample", { has: page.getByText(about, { exact: true }) }).click();
    await settled(page);
    assert.match(await page.getByTestId("status").innerText(), /Proved optimal/, about);
    assert.deepEqual(await page.locator(".note.error, .note.warning").allTextContents(), [], about);
    await key(page, "?");
  }
  await key(page, "Escape");
  await press(page, "New");
  await page.keyboard.type("Typed");
  await settled(page);
  assert.deepEqual(await drawnTests(page), ["Typed"]);
});

test("the problem and the diagram print on one page", async (t) => {
  const page = await open(t, { example: "series-parallel", context: { colorScheme: "dark" } });
  const pdf = await page.pdf({ format: "A4" });
  assert.equal(pdf.toString("latin1").match(/\/Type \/Page\b/g).length, 1);

  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  assert.match(
    await page.locator("body").innerText(),
    /^Series and parallel.*\(PumpA \| PumpB\).*Generator.*Expected cost/s,
  );
  assert.ok((await page.locator(".still-picture").boundingBox()).height > 200);
  assert.equal(await button(page, "Share").isVisible(), false);
});

test("the walk's figures stay above a lecture's caption", async (t) => {
  const at = lecture.steps.findIndex((one) => JSON.stringify(one).includes("marsh-fever"));
  const page = await open(t, { fragment: `lesson=lecture&step=${at + 1}&mode=present`, context });
  for (const answer of [/^Yes/, /^No/, /^No/]) {
    const sentence = await page.getByText(/^That includes/).boundingBox();
    const panel = await page.getByRole("group", { name: "The walk" }).boundingBox();
    assert.ok(sentence.y + sentence.height <= panel.y + panel.height);
    await page.locator(".side .answers").getByRole("button", { name: answer }).click();
    await settled(page);
  }
  const key = await open(t, { fragment: `lesson=lecture&step=${at + 2}&mode=present`, context });
  await openTab(key, "Walk through");
  await key
    .locator(".side .answers")
    .getByRole("button", { name: /^yellow/ })
    .click();
  await settled(key);
  const figures = await key.locator(".side .stats").boundingBox();
  const panel = await key.getByRole("group", { name: "The walk" }).boundingBox();
  assert.ok(figures.y + figures.height <= panel.y + panel.height);
});
