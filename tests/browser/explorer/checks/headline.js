// The headline is the library's answer for the input on screen.
import { Fault } from "../fault.js";

/** The headline has six digits, and so have the values beside the sliders. */
const ROUNDING = 5e-5;
/** An outline's figure may be rounded up to four. */
const COARSE_ROUNDING = 1.1e-3;

const exceeds = (value, limit, rounding = ROUNDING) => value > limit * (1 + rounding) + 1e-12;
const differ = (a, b, rounding) => exceeds(a, b, rounding) || exceeds(b, a, rounding);

/** The values beside What if's sliders, where they differ from the input's. */
async function changesOnScreen({ controls }, work, oracle) {
  const fields = controls.filter(({ area, kind }) => area === "view" && kind === "number");
  const parameters = await oracle.parameters(work);
  if (parameters.refusal) return [];
  const shown = parameters.map((parameter) => {
    const { kind, name, state, answer = state } = parameter;
    const label = `${kind === "cost" ? "Cost" : "Probability"} of ${name}`;
    const labels = answer === undefined ? [label] : [`${label} ${answer}`, `${label} = ${answer}`];
    const field = fields.find((one) => labels.includes(one.name));
    return { ...parameter, was: parameter.value, value: Number(field?.value || NaN) };
  });
  const isValid = ({ kind, value }) => value >= 0 && (kind === "cost" || value <= 1);
  if (!shown.every(isValid)) return undefined;
  for (const { name } of shown) {
    const chances = shown.filter((one) => one.name === name && one.answer !== undefined);
    const values = chances.map(({ value }) => value);
    if (
      values.length > 1 &&
      differ(
        values.reduce((a, b) => a + b),
        1,
      )
    )
      throw new Fault("headline", `What if gives the answers of ${name} ${values.join(", ")}.`);
  }
  return shown
    .filter(({ value, was }) => value !== Number(was.toPrecision(6)))
    .map(({ kind, name, answer, value }) => ({ kind, name, answer, value }));
}

const numbersIn = (text) =>
  (text.match(/\d[\d,]*(\.\d+)?(e[+-]?\d+)?/g) ?? []).map((one) => Number(one.replaceAll(",", "")));

/**
 * Strategies that tie may part their cost otherwise, so these figures are held to the headline's and
 * to the limits. Only the least worst case is the same for all.
 */
function checkParts({ figure, parts, worstCase }, answer, isProved, { unit = "" } = {}) {
  const { mistakeCost, maxCost, minimize } = answer.options ?? {};
  const wrong = (text, truth) => new Fault("headline", `The page says "${text}", but ${truth}.`);
  const numbersOf = (text) => numbersIn(unit ? text.replaceAll(unit, "") : text);
  // A unit with a digit cannot be told from the figures.
  if (/\d/.test(unit)) return;
  if (mistakeCost !== undefined) {
    const [tests, mistakes] = numbersOf(parts);
    if (mistakes === undefined || differ(tests + mistakes, Number(figure)))
      throw wrong(parts, `tests and mistakes cost ${figure}`);
  }
  const [worst] = numbersOf(worstCase);
  if (exceeds(worst, maxCost ?? Infinity)) throw wrong(worstCase, `the cap is ${maxCost}`);
  if (minimize && isProved && answer.status === "optimal" && differ(worst, answer.worstCost))
    throw wrong(worstCase, `the least is ${answer.worstCost}`);
}

export async function checkHeadline(screen, work, oracle) {
  const { figure, line, status, bestFound } = screen.headline;
  const wrong = (truth) => new Fault("headline", `The page says "${line}", but ${truth}.`);
  const isProved = status.includes("Proved optimal");
  const need = isProved ? "proof" : "bounds";
  const isChanged = line.includes("With your changes");
  const changes = isChanged && (await changesOnScreen(screen, work, oracle));
  // Some sliders are folded away, or one holds what is no number.
  if (isChanged && !changes) return;
  const answer = await (changes ? oracle.solveWith(work, changes, need) : oracle.solve(work, need));

  const cost = Number(figure);
  if (answer.refusal) {
    if (isProved || !Number.isNaN(cost)) throw wrong(`the library refuses: ${answer.refusal}`);
    return;
  }
  const { lowerBound, upperBound } = answer;
  const found = `the library finds ${lowerBound === upperBound ? "" : `${lowerBound} to `}${upperBound}`;
  const isHidden = figure === "?";
  const isLimited = work.options || /^(Stopped|Time is up|Out of memory)/.test(status);
  if (answer.status === "optimal" && !isProved && !isHidden && !isLimited) throw wrong(found);
  if (Number.isNaN(cost)) return;
  if (exceeds(lowerBound, cost) || (isProved && exceeds(cost, upperBound))) throw wrong(found);
  checkParts(screen.headline, answer, isProved, work.words);
  if (!isChanged && Number(bestFound) && differ(cost, Number(bestFound), COARSE_ROUNDING))
    throw wrong(`the best found is ${bestFound}`);
}
