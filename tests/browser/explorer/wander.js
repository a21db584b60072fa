// Chooses a seed's steps, one at a time, from what is on screen.
import { KINDS } from "./problems.js";
import { pursue } from "./pursuits.js";
import { Random } from "./random.js";
import { findControl } from "./screen.js";
import { STEPS } from "./steps/index.js";

export const SIZES = ["phone", "laptop"];

/** Users stay a while in a view, and soon undo what does not read. */
const STAYS = 0.75;
const MENDS = 0.5;
const HURRIES = 0.15;

/** Each example, by its title, and each kind of problem. */
export const startsAmong = (examples) => [
  ...examples.map((title) => ({ title })),
  ...Object.keys(KINDS).map((kind) => ({ kind })),
];

/** Seeds in a row take each start in turn, at both sizes. */
export function planOf(seed, examples) {
  const starts = startsAmong(examples);
  const [round, place] = [Math.floor(seed / starts.length), seed % starts.length];
  return { seed, size: SIZES[(round + place) % SIZES.length], starts: [starts[place]] };
}

/** Gives `next(screen, at)`, the step of this seed's user. Each start has `stay` steps. */
export function wander({ seed, starts, stay }, examples) {
  const random = new Random(seed);
  // Each user has habits, so that some do one thing many times and others hardly ever.
  const names = Object.keys(STEPS).filter((name) => STEPS[name].weight);
  const habits = new Map(names.map((name) => [name, random.pick([0.2, 1, 1, 4])]));
  // Most go through the views for a while before they change anything.
  const lookingAround = random.pick([0, 0.3, 0.3, 1]) * stay;
  const taken = [];
  let pursuing = 0;
  const propose = (name, screen, wish) =>
    STEPS[name].propose(random, screen, { examples, taken, ...wish });

  function afterHurry(screen) {
    const stop = { do: "stop", after: random.pick([400, 800, 1600]) };
    return random.pick([stop, { do: "reload" }, propose("inTabs", screen) ?? stop]);
  }

  function choose(screen, last, isLooking) {
    if (last.hurried) return afterHurry(screen);
    const isInView = /^(view|tabs)$/.test(last.control?.area);
    if (last.control?.area === "tabs") pursuing = random.pick([0, 6, 20]);
    const pursued = isInView && pursuing-- > 0 && pursue(random, screen, taken);
    if (pursued) return pursued;
    const habitual = [
      isInView && random.chance(STAYS) && "inView",
      findControl(screen, last.control ?? {})?.isGoal && random.chance(STAYS) && "inGoals",
      /fault/.test(screen.trouble) && random.chance(MENDS) && "undo",
      isLooking && "inTabs",
      isLooking && "inView",
    ].filter(Boolean);
    for (;;) {
      const name =
        habitual.shift() ?? random.weighted(names, (one) => STEPS[one].weight * habits.get(one));
      const step = propose(name, screen);
      if (step) return step;
    }
  }

  const begin = ({ title, kind }) =>
    title ? { do: "example", title } : propose("problem", {}, { kind });

  return function next(screen, at) {
    const step =
      at % stay === 0
        ? begin(starts[at / stay])
        : choose(screen, taken.at(-1), at % stay < lookingAround);
    const hurries = /^(type|cell|example)$/.test(step.do) && random.chance(HURRIES);
    taken.push(hurries && (at + 1) % stay > 0 ? { ...step, hurried: true } : step);
    return taken.at(-1);
  };
}
