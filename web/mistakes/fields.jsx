// The price or the share of mistakes, and the worst case.
import { useRef, useState } from "preact/hooks";
import { plainOutcomes } from "#library/draw";
import { Switch } from "../input/switch.jsx";
import { answer, answerIsStale } from "../state/answer.js";
import { answerIsHidden } from "../state/open-view.js";
import { discard, editInput, input, inspection, words } from "../state/index.js";
import { Segmented } from "../ui/index.js";
import { percentOf } from "../ui/percent.js";
import { Faults, GoalField } from "./goal-field.jsx";
import { allowsMistakes, wantedField } from "./state.js";
import { TradeOffPlot } from "./trade-off.jsx";
import "./mistakes.css";

/** @import { Input } from "../state/types.js" */

/** @typedef {"none" | "mistakeCost" | "maxMistakes"} Way */
/** @typedef {Pick<Input, "mistakeCost" | "maxMistakes">} Allowance */

/** @type {[Way, string][]} */
const WAYS = [
  ["none", "None"],
  ["mistakeCost", "At a price"],
  ["maxMistakes", "Up to a share"],
];

const PLAIN_NUMBER = /^(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;

/** @type {(label: string) => string} */
const inUnit = (label) => (words.value.unit ? `${label} (${words.value.unit})` : label);

/**
 * A price and a share replace each other, and the least worst case, which would be to test nothing.
 * @param {Allowance} allowance
 * @param {string} [group]
 */
function allow(allowance, group) {
  const change = { mistakeCost: undefined, maxMistakes: undefined, ...allowance };
  if (input.peek().minimize !== "worst" || !allowsMistakes(change)) return editInput(change, group);
  discard("Mistakes replace the least worst case.", { input: { ...change, minimize: undefined } });
}

/** The share that the priced strategy on the page keeps to, rounded up to three digits. */
function presentShare() {
  const { mistakeChance, options = {} } = answer.peek()?.result ?? {};
  if (answerIsStale.peek() || answerIsHidden.value || options.mistakeCost === undefined)
    return undefined;
  if (!mistakeChance) return mistakeChance ?? undefined;
  const step = 10 ** (Math.floor(Math.log10(mistakeChance)) - 2);
  return Number((Math.ceil(mistakeChance / step - 1e-9) * step).toPrecision(3));
}

export default function Fields() {
  const current = input.value;
  // A way is chosen before its field has a value.
  const [chosen, setChosen] = useState(/** @type {Way} */ ("none"));
  const earlier = useRef(/** @type {Allowance} */ ({}));
  // A link may give both, and the fault is then the share's.
  const inUse = WAYS.map(([way]) => way).findLast(
    (way) => way !== "none" && current[way] !== undefined,
  );
  const way = inUse ?? (wantedField.value === "mistakeCost" ? "mistakeCost" : chosen);
  if (way !== chosen) setChosen(way);

  function choose(/** @type {Way} */ next) {
    if (way !== "none") earlier.current = { ...earlier.current, [way]: current[way] };
    setChosen(next);
    if (next === "none") return allow({});
    const kept = current[next] ?? earlier.current[next];
    allow({ [next]: kept ?? (next === "maxMistakes" ? presentShare() : undefined) });
    if (kept === undefined) wantedField.value = next;
  }

  function takePrice(/** @type {number} */ mistakeCost) {
    if (!String(current.mistakeCost).includes("=")) return allow({ mistakeCost }, "trade-off");
    discard("One price replaces the prices by outcome.", { input: { mistakeCost } });
  }

  return (
    <div class="mistakes-fields">
      <Segmented label="Mistakes allowed" choices={WAYS} value={way} onChange={choose} />
      {way === "none" && (
        <p class="muted small">
          Testing goes on until the outcome is certain. Allow mistakes to let it stop and guess.
        </p>
      )}
      {way === "mistakeCost" && <Price />}
      {way === "maxMistakes" && <Share />}
      {way !== "none" && !answerIsHidden.value && <TradeOffPlot onPrice={takePrice} />}
      <WorstCase />
    </div>
  );
}

function Price() {
  const names = inspection.value?.value.outcomes ?? ["true", "false"];
  const [one = "urgent", other = "home"] = plainOutcomes(names.map((name) => ({ name })));
  function onEdit(/** @type {string} */ text) {
    const isNumber = Number.isFinite(Number(text)) && String(Number(text)) === text;
    allow({ mistakeCost: isNumber ? Number(text) : text || undefined }, "price");
    return { value: text };
  }
  return (
    <>
      <GoalField
        goal="mistakeCost"
        label={inUnit("Price of a mistake")}
        value={String(input.value.mistakeCost ?? "")}
        placeholder="not set"
        onEdit={onEdit}
      />
      <details class="by-outcome muted small">
        <summary>Prices by outcome</summary>
        <p>Type several, with commas between. The most specific holds.</p>
        <dl>
          <dt>100</dt>
          <dd>any mistake</dd>
          <dt>{one}=500</dt>
          <dd>missing “{one}”</dd>
          <dt>
            {one}-&gt;{other}=900
          </dt>
          <dd>
            saying “{other}” when it is “{one}”
          </dd>
        </dl>
      </details>
    </>
  );
}

function Share() {
  const { maxMistakes } = input.value;
  const value = maxMistakes === undefined ? "" : String(percentOf(maxMistakes));
  function onEdit(/** @type {string} */ text) {
    const number = text.replace(/\s*%$/, "");
    if (text !== "" && !(PLAIN_NUMBER.test(number) && Number(number) <= 100)) {
      const kept = value && ` The answer is still for ${value}%.`;
      return { refusal: `“${text}” is no share. Give a percentage from 0 to 100.${kept}` };
    }
    const share = text === "" ? undefined : Number((Number(number) / 100).toPrecision(12));
    allow({ maxMistakes: share }, "share");
    return { value: share === undefined ? "" : String(percentOf(share)) };
  }
  return (
    <GoalField
      goal="maxMistakes"
      label="Share of mistakes, at most (%)"
      placeholder="not set"
      {...{ value, onEdit }}
    />
  );
}

function WorstCase() {
  const current = input.value;
  const value = String(current.maxCost ?? "");
  const isLeast = current.minimize === "worst";
  const isBarred = allowsMistakes(current) && !isLeast;
  function onEdit(/** @type {string} */ text) {
    if (text !== "" && !PLAIN_NUMBER.test(text)) {
      const kept = value && ` The answer is still for ${value}.`;
      return { refusal: `“${text}” is no cap. Give a plain number, 0 or more.${kept}` };
    }
    const maxCost = text === "" ? undefined : Number(text);
    editInput({ maxCost, minimize: undefined }, "cap");
    return { value: String(maxCost ?? "") };
  }
  return (
    <div class="worst-case">
      <GoalField
        goal="maxCost"
        label={inUnit("Cap on the worst case")}
        placeholder={isLeast ? "the least" : "none"}
        {...{ value, onEdit }}
      />
      <Switch
        label="Least worst case"
        hint={isBarred ? "Not with mistakes: it would test nothing." : "Finds the lowest cap."}
        checked={isLeast}
        disabled={isBarred}
        onChange={(on) =>
          editInput(on ? { minimize: "worst", maxCost: undefined } : { minimize: undefined })
        }
      />
      <Faults goal="minimize" />
    </div>
  );
}
