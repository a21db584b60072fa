import { useState } from "preact/hooks";
import { Name } from "../common/pieces.jsx";
import { accepts, answerSuffix, keyOf, labelOf } from "./changes.js";

/** @import { Parameter } from "#library" */

/** @typedef {(parameter: Parameter, value: number) => void} Move */

const NOTCHES = 100;

/**
 * @param {object} props
 * @param {Parameter[]} props.parameters
 * @param {Parameter} props.plotted
 * @param {import("../../state/types.js").Result} props.result
 * @param {(parameter: Parameter) => number} props.valueOf
 * @param {(parameter: Parameter) => number} props.limitOf
 * @param {Move} props.onMove
 */
export function Sliders({ parameters, plotted, result, valueOf, limitOf, onMove }) {
  const slidersFor = (/** @type {Parameter["kind"]} */ kind) =>
    parameters
      .filter((parameter) => parameter.kind === kind)
      .map((parameter) => (
        <Slider
          key={keyOf(parameter)}
          parameter={parameter}
          value={valueOf(parameter)}
          limit={limitOf(parameter)}
          plotted={parameter === plotted}
          onMove={onMove}
        />
      ));
  return (
    <>
      <section class="sliders">
        <h2>Costs</h2>
        {slidersFor("cost")}
      </section>
      <section class="sliders">
        <h2>Probabilities</h2>
        {result.cases && <p class="muted small">They come from the table of cases.</p>}
        {parameters.some(({ answer }) => answer !== undefined) && (
          <p class="muted small">A test’s other answers share what is left, in proportion.</p>
        )}
        {result.dependent && !result.cases && (
          <p class="muted small">
            {result.variables.some(({ detects }) => detects)
              ? "An imperfect test’s chance follows from that of what it detects."
              : "In a network, only a node without parents has a probability of its own. The others follow from it."}
          </p>
        )}
        {slidersFor("probability")}
      </section>
    </>
  );
}

/** @param {{parameter: Parameter, value: number, limit: number, plotted: boolean, onMove: Move}} props */
export function Slider({ parameter, value, limit, plotted, onMove }) {
  const { kind, name } = parameter;
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const shown = String(Number(value.toPrecision(6)));
  const parse = (/** @type {string} */ text) => (text.trim() === "" ? NaN : Number(text));
  const invalid = typed !== null && !accepts(kind, parse(typed));

  function set(/** @type {number} */ next) {
    if (accepts(kind, next)) onMove(parameter, next);
  }

  return (
    <div class={plotted ? "slider plotted" : "slider"}>
      <span class="slider-name">
        <Name>{name}</Name>
        {answerSuffix(parameter)}
      </span>
      <input
        type="range"
        aria-label={labelOf(parameter)}
        aria-valuetext={shown}
        min={0}
        max={NOTCHES}
        value={Math.round((value / limit) * NOTCHES)}
        onInput={({ currentTarget }) =>
          set(Number(((currentTarget.valueAsNumber * limit) / NOTCHES).toPrecision(12)))
        }
      />
      <input
        type="text"
        inputMode="decimal"
        aria-label={labelOf(parameter)}
        aria-invalid={invalid}
        value={typed ?? shown}
        onInput={({ currentTarget }) => {
          setTyped(currentTarget.value);
          set(parse(currentTarget.value));
        }}
        onBlur={() => setTyped(null)}
      />
      {invalid && (
        <p class="slider-problem small" role="alert">
          {kind === "cost"
            ? "Type a cost of 0 or more, such as 2.5."
            : "Type a number from 0 to 1, such as 0.25."}
        </p>
      )}
    </div>
  );
}
