// Any control on screen, found by its kind. A new view or option joins without a word here.
import { addressOf, cellsOf, findControl } from "../screen.js";
import { effectOf } from "./effects.js";

/** These open the file picker or have steps of their own. */
const ELSEWHERE = /^(Open$|Load |Name$|Needs first)/;
const NUMBERS = ["0", "1", "2", "3", "8", "0.05", "0.5", "0.9", "40", "1000", "-1", ""];
const WORDS = ["Ada", "min", "x1", "Is it <b>on</b>?", 'a "b", c & d', "größer ≥ 5", ""];
const LINES = ["Extra,3,0.2", "low\nhigh", "<5\n>=5", "Find the fault."];
/** In square pixels. */
const LARGE = 10_000;
const PLACES = {
  dialog: "in the dialog",
  notice: "in a notice",
  tabs: "among the tabs",
  view: "in the view",
  table: "under Tests",
  input: "in the input",
  headline: "in the headline",
  frame: "",
};

/** Users press what is large and what is new, and try each sort however many of one there are. */
function pickControl(random, screen, areas, taken) {
  const cells = new Set(cellsOf(screen).map(({ index }) => index));
  const usable = screen.controls.filter(
    ({ area, kind, name, index, isGoal }) =>
      (areas.includes(area) || (isGoal && areas.includes("goals"))) &&
      !/output|url|file/.test(kind) &&
      !ELSEWHERE.test(name) &&
      !cells.has(index),
  );
  const alike = (one) => usable.filter(({ kind, look }) => kind === one.kind && look === one.look);
  const uses = (one) =>
    taken.filter(({ control }) => control?.name === one.name && control.area === one.area).length;
  return random.weighted(
    usable,
    (one) => Math.min(one.size, LARGE) / Math.sqrt(alike(one).length) / (1 + uses(one)) ** 2,
  );
}

function proposeIn(random, screen, areas, taken) {
  const control = pickControl(random, screen, areas, taken);
  if (!control) return undefined;
  const step = { do: "use", control: addressOf(control) };
  if (control.kind === "button") return random.chance(0.05) ? { ...step, times: 2 } : step;
  if (control.kind === "slider") return { ...step, across: random.between(1, 19) / 20 };
  if (control.kind === "menu") return { ...step, choice: random.pick(control.choices) };
  const texts = { number: NUMBERS, lines: LINES }[control.kind] ?? WORDS;
  return { ...step, text: random.pick(texts) };
}

async function operate(user, { control, times, across, choice, text }) {
  if (choice !== undefined) return user.choose(control, choice);
  if (text === undefined) return user.press(control, { times, across });
  if (!(await user.enter(control))) return false;
  await user.key("Delete");
  await user.type(text, { fast: true });
  await user.key("Tab");
  return true;
}

export const use = {
  describe({ control: { area, name, nth }, times, across, choice, text }) {
    const what = `"${name}"${nth ? ` (number ${nth + 1})` : ""} ${PLACES[area]}`.trim();
    if (choice !== undefined) return `Choose "${choice}" for ${what}`;
    if (text !== undefined) return `Type ${JSON.stringify(text)} into ${what}`;
    if (across !== undefined) return `Slide ${what} to ${Math.round(100 * across)}%`;
    return `Press ${what}${times ? " twice" : ""}`;
  },
  async perform(user, step) {
    const screen = await user.look();
    const control = findControl(screen, step.control);
    if (!control || !(await operate(user, step))) return undefined;
    // A second press lands on whatever has taken the control's place.
    const isBlind = step.times && !/view|tabs/.test(control.area);
    const effect = effectOf(control, screen);
    return isBlind ? { ...effect, recalls: true, frees: () => true, forgets: true } : effect;
  },
  simpler: ({ times, ...once }) => (times ? [once] : []),
};

const within = (weight, ...areas) => ({
  weight,
  propose: (random, screen, { taken }) => proposeIn(random, screen, areas, taken),
});

export const inTabs = within(12, "tabs");
export const inView = within(10, "view");
export const inInput = within(6, "input", "table");
export const inGoals = within(5, "goals");
export const inFrame = within(4, "frame", "headline", "notice");
export const inDialog = within(30, "dialog");

export const key = {
  weight: 6,
  propose: (random, { dialog }) => (dialog ? { do: "key", key: "Escape" } : undefined),
  describe: ({ key }) => `Press ${key}`,
  perform: (user, { key }) => user.key(key).then(() => ({})),
};
