// A student's progress, and what becomes of a hand-in on the lecturer's page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { readLink, writeLink } from "../../web/state/links.js";
import { makeWork } from "../../web/state/work.js";
import { describeDifference } from "../../web/views/class/difference.js";
import { collect } from "../../web/views/class/hand-ins.js";
import { button, choose, drawnTests, press, setFormula, share } from "./support/actions.js";
import { PAIR, PAPER } from "./support/instances.js";
import { ON_A_PHONE, checkLooks, openBeside, settled, usePage } from "./support/page.js";
import { scan } from "./support/qr.js";
import { savedWork, untilSaved } from "./support/saved.js";

const open = usePage();

const handIn = (name, mark, first = "A") =>
  writeLink(
    makeWork({
      input: PAIR,
      view: "beat",
      settings: { "exercise.name": name, "exercise.mark": mark, "beat.moves": [["", first]] },
    }),
  );

const field = (page, name) => page.getByRole("textbox", { name, exact: true }).inputValue();
const students = (page) => page.locator(".roll tbody th").allInnerTexts();
const choicesSaved = (page, count) =>
  untilSaved(page, ([kept]) => (kept?.["beat.moves"]?.length ?? 0) === count, "strategy");

test("a code and a link share progress, tabs follow it, and Start over can be undone", async (t) => {
  const page = await open(t, { example: "paper" });
  await press(page, "Share");
  await press(page, "An exercise");
  const [code, link] = [await scan(page), await field(page, "Link")];
  assert.notEqual(code, link);
  await page.goto(code);
  await choose(page, "A");
  await choicesSaved(page, 1);

  const other = await openBeside(page, link);
  assert.deepEqual(await drawnTests(other), ["A"]);
  await choose(other, "C");
  await page.getByRole("button", { name: /^Test C,/ }).waitFor();
  await press(other, "Start over");
  await choicesSaved(other, 0);
  await other.getByRole("region", { name: "Notices" }).getByText("Undo").click();
  await choicesSaved(other, 2);
});

test("a tab that has missed the progress cannot overwrite it", async (t) => {
  const deaf = (page) => page.addInitScript(() => delete window.BroadcastChannel);
  const stale = await open(t, { ...PAPER, exercise: true, prepare: deaf, context: ON_A_PHONE });
  const fresh = await openBeside(stale, stale.url());
  await choose(fresh, "A", "C");
  await choicesSaved(fresh, 2);

  await choose(stale, "D");
  await stale.getByText("You went on in another tab").waitFor();
  await settled(stale);
  assert.deepEqual(await drawnTests(stale), ["A", "C"]);
  assert.equal((await savedWork(stale, "strategy"))[0]["beat.moves"].length, 2);
  await press(stale, "Use this tab’s");
  await choicesSaved(fresh, 1);
});

test("a hand-in stays as it was sent, is in no other link, and joins its class", async (t) => {
  const page = await open(t, { fragment: await handIn("Ada", "one") });
  const { settings } = await readLink((await share(page)).split("#")[1], []);
  assert.deepEqual(settings, {});
  await press(page, "Undo choice");
  await page.getByText("The hand-in stays as it was sent").waitFor();
  await page.reload();
  await settled(page);
  assert.deepEqual(await drawnTests(page), ["A"]);
  assert.deepEqual(await savedWork(page, "strategy"), []);

  await press(page, "Undo choice");
  await press(page, "Share");
  await press(page, "A lesson");
  await press(page, "Add this as a step");
  const { lesson } = await readLink((await field(page, "Link")).split("#")[1], []);
  assert.deepEqual(lesson.steps[0].work.settings, {});
  await press(page, "An exercise");
  await press(page, "Collect the hand-ins");
  assert.deepEqual([await students(page), await drawnTests(page)], [["Ada"], ["A"]]);
  await untilSaved(page, (all) => all.length === 1);

  const site = page.url().split("#")[0];
  const next = await openBeside(page, `${site}#${await handIn("Bo", "two")}`);
  await press(next, "Collect the hand-ins");
  await next.getByLabel("Links that were handed in").fill(`#${await handIn("", "two", "B")}`);
  await press(next, "Add");
  assert.deepEqual(await students(next), ["Ada", "Bo", "Bo"]);
  await next.getByText("Replaced by a later one").waitFor();
  assert.match(await next.locator(".stats").innerText(), /0 of 2/);
  await press(next, "Remove all");
  await press(next, "Undo");
  await untilSaved(next, ([one, two]) => !two && one?.settings["class.handIns"][0].handIns[2]);
});

test("a student counts once, with or without a name, and two on one phone count twice", async () => {
  for (const [names, expected] of [
    [["", "Ada"], ["Ada"]],
    [["Ada", ""], ["Ada"]],
    [["ada", "Ada King"], ["Ada King"]],
    [
      ["Ada", "Adam", ""],
      ["Ada", "Adam"],
    ],
  ]) {
    const links = await Promise.all(names.map(async (name) => `#${await handIn(name, "one")} .`));
    const { piles } = await collect([], links.join("\n"), []);
    assert.deepEqual(
      piles[0].handIns.map(({ name }) => name),
      expected,
    );
  }
});

test("a broken exercise is shared with a warning, and a frame can copy a hand-in", async (t) => {
  const context = { permissions: ["clipboard-read", "clipboard-write"] };
  const page = await open(t, { formula: "A &", context });
  await press(page, "Share");
  await press(page, "An exercise");
  await page.getByRole("dialog").getByText("Students could not start on it").waitFor();
  await checkLooks(page, "broken-exercise");
  await page.keyboard.press("Escape");
  await setFormula(page, "A & B");
  await press(page, "Share");
  await press(page, "An exercise");
  assert.equal(await page.getByRole("alert").count(), 0);
  const tag = await field(page, "Embed in a course page");
  assert.match(tag, /allow="clipboard-write/);

  // Frames that were embedded earlier are not allowed the clipboard.
  const body = tag.replace(/allow=".*?"/, `allow="clipboard-write 'none'"`);
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(new URL("course.html", page.url()).href);
  const [, frame] = page.frames();
  await choose(frame, "A");
  await press(frame, "Hand in");
  await button(frame, "Copy: Your hand-in").click();
  await button(frame, "Copied: Your hand-in").waitFor();
  const link = await field(frame, "Your hand-in");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), link);
  await choicesSaved(page, 1);
});

test("a class list is one list in two tabs", async (t) => {
  const first = await open(t, { fragment: await handIn("Ada", "one") });
  await press(first, "Collect the hand-ins");
  await untilSaved(first, (all) => all.length === 1);
  const site = first.url().split("#")[0];
  const second = await openBeside(first, `${site}#${await handIn("Bo", "two")}`);
  await press(second, "Collect the hand-ins");
  await first.locator(".roll").getByText("Bo", { exact: true }).waitFor();
  await first.getByLabel("Links that were handed in").fill(`#${await handIn("Cy", "three")}`);
  await press(first, "Add");
  await second.locator(".roll").getByText("Cy", { exact: true }).waitFor();
  await settled(second);
  assert.deepEqual(await students(second), ["Ada", "Bo", "Cy"]);
  assert.equal((await savedWork(first)).length, 1);
});

test("a hand-in for another problem says what differs", async () => {
  const ours = makeWork({ input: PAIR }).input;
  for (const [change, expected] of [
    [{ costs: "test;price;chance\nB;9;0.5\nA;2;0.25" }, "There, B costs 9."],
    [{ costs: PAIR.costs.replace("0.25", "0.3") }, "There, A has other chances."],
    [{ formula: "A | B" }, "Line 1 of its formula is “A | B”."],
    [{ confirm: true }, "It differs in the option “confirm”."],
  ]) {
    assert.equal(await describeDifference({ ...ours, ...change }, ours, {}), expected);
  }
});
