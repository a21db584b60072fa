// What takes many presses in a row, which chance alone would seldom string together.
import { addressOf } from "./screen.js";

/** In its view, a pursuit presses what leads `on`, and where nothing does, what leads `back`. */
const PURSUITS = [
  {
    view: "Walk through",
    on: ({ look }) => /\b(large|skip)\b/.test(look),
    back: ({ name }) => /^(Undo answer|Start over)$/.test(name),
  },
  {
    view: "Beat the solver",
    on: ({ group }) => /^(Tests to choose from|Outcomes to guess)$/.test(group),
    back: ({ name }) => /^(Undo |Start over|Compare with)/.test(name),
  },
  {
    view: "Diagram",
    on: ({ look, name }) => /\bnode (folded|open)\b/.test(look) || name === "More",
    back: ({ name }) => name === "Fold",
  },
];

/** A step of the open view's pursuit, if it has one that can go on. */
export function pursue(random, { view, controls }, taken) {
  const pursuit = PURSUITS.find((one) => one.view === view);
  if (!pursuit) return undefined;
  const inView = controls.filter(({ area }) => area === "view");
  const onward = inView.filter(pursuit.on);
  const choices = onward.length > 0 ? onward : inView.filter(pursuit.back);
  const uses = ({ name }) => taken.filter(({ control }) => control?.name === name).length;
  const chosen = random.weighted(choices, (one) => 1 / (1 + uses(one)));
  return chosen && { do: "use", control: addressOf(chosen) };
}
