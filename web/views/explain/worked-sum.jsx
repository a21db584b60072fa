import { useEffect, useMemo, useRef } from "preact/hooks";
import { branchesOf, stepName } from "#library";
import { formatBound, withUnit } from "#library/draw";
import { leadingCost } from "#library/export";
import { Diagram } from "../../diagram/diagram.jsx";
import { viewSetting, words } from "../../state/index.js";
import { formatCost, formatCount, Icon } from "../../ui/index.js";
import { briefCost, Name, price } from "../common/pieces.jsx";
import { Side } from "../common/side.jsx";
import { useDrawn } from "../common/strategy.js";

/** @import { Answer } from "#library" */

const MOST_TERMS = 16;

/** The term that is lit, from 1. With 0, the sum is shown complete. */
const litTerm = viewSetting(
  "explain.term",
  0,
  (value) => Number.isInteger(value) && Number(value) >= 0,
);

/**
 * What each node adds to the expected cost, from the root down: the largest terms, and the rest.
 * @param {import("../common/strategy.js").Leading} strategy
 */
function termsOf({ diagram, flow, variables, setups = [] }) {
  const costs = new Map([...variables, ...setups].map(({ name, cost }) => [name, cost]));
  /** @type {Map<number, {from: number, answers: Answer[]} | null>} */
  const ways = new Map([[diagram.root, null]]);
  const all = [];
  for (const index of ways.keys()) {
    const node = diagram.nodes[index];
    for (const { answers, next } of branchesOf(node)) {
      if (!ways.has(next)) ways.set(next, { from: index, answers: answers.slice(0, 1) });
    }
    const name = stepName(node);
    if (name === undefined) continue;
    const [reach, cost] = [flow.reach[index], costs.get(name) ?? 0];
    all.push({ index, name, reach, cost, value: reach * cost });
  }
  const largest = new Set(all.toSorted((a, b) => b.value - a.value).slice(0, MOST_TERMS));
  const terms = all
    .filter((term) => largest.has(term))
    .map((term) => {
      const path = [];
      for (let way = ways.get(term.index); way; way = ways.get(way.from)) path.push(...way.answers);
      return { ...term, path: path.reverse() };
    });
  return { terms, rest: all.filter((term) => !largest.has(term)) };
}

/**
 * The last term: the chance of a mistake times its price, which is an average if there are several.
 * @param {import("../../state/types.js").Result} result
 */
function mistakesTerm({ options, expectedCost, testCost, mistakeChance: reach }) {
  if (options?.mistakeCost === undefined || !reach) return [];
  const value = Math.max(0, (expectedCost ?? 0) - (testCost ?? 0));
  const name =
    typeof options.mistakeCost === "number" ? "Mistakes" : "Mistakes, at their mean price";
  return [{ index: -1, name, reach, cost: value / reach, value, path: undefined }];
}

const sumOf = (/** @type {{value: number}[]} */ terms) =>
  terms.reduce((sum, { value }) => sum + value, 0);

/**
 * The expected cost term by term: each node's chance of being reached, times its cost.
 * @param {import("../../state/types.js").ViewProps} props
 */
export function WorkedSum({ result }) {
  const drawn = useDrawn(result);
  const { terms: ofTests, rest } = useMemo(() => termsOf(drawn.strategy), [drawn.strategy]);
  const terms = [...ofTests, ...mistakesTerm(result)];
  const at = litTerm.value <= terms.length ? litTerm.value : 0;
  const lit = terms[at - 1];
  const list = useRef(/** @type {HTMLOListElement | null} */ (null));
  useEffect(() => {
    const [frame, item] = [list.current, list.current?.querySelector("[aria-pressed=true]")];
    if (frame && item instanceof HTMLElement)
      frame.scrollTop = item.offsetTop - frame.clientHeight / 2;
  }, [at]);
  const open = drawn.strategy.cost - sumOf(terms) - sumOf(rest);

  return (
    <div class="split worked-sum">
      <Diagram
        {...drawn}
        path={lit?.path}
        unlit
        selected={lit?.path && lit.index}
        onSelect={(node) => (litTerm.value = terms.findIndex(({ index }) => index === node) + 1)}
      />
      <Side label="The sum">
        <h2 class="caption">Chance of reaching × cost</h2>
        <ol class="terms" ref={list}>
          {terms.map(({ index, name, reach, cost, value }, number) => (
            <li key={index}>
              <button
                aria-pressed={number + 1 === at}
                data-to-come={(lit && number >= at) || undefined}
                onClick={() => (litTerm.value = number + 1 === at ? 0 : number + 1)}
              >
                <Name>{name}</Name>{" "}
                <span class="product">
                  {formatCost(reach, 3)} × {briefCost(cost)} ={" "}
                  <strong>{formatCost(value, 4)}</strong>
                </span>
              </button>
            </li>
          ))}
          {rest.length > 0 && (
            <li class="muted">
              <span>Smaller terms ({formatCount(rest.length)})</span>{" "}
              <strong>{formatCost(sumOf(rest), 4)}</strong>
            </li>
          )}
          {result.outline && (
            <li class="muted">
              <span>Not written out, at most</span>{" "}
              <strong>{formatBound(Math.max(0, open), "up", 4)}</strong>
            </li>
          )}
        </ol>
        <p class="sum-total" role="status">
          <span>{lit ? "So far" : result.outline ? "In all, at most" : "Expected cost"}</span>{" "}
          <strong>
            {lit
              ? price(sumOf(terms.slice(0, at)))
              : result.outline
                ? withUnit(leadingCost(result), words.value.unit)
                : price(sumOf(terms) + sumOf(rest))}
          </strong>
        </p>
        {terms.length > 0 && (
          <button
            class="button primary"
            onClick={() => (litTerm.value = (at + 1) % (terms.length + 1))}
          >
            {!lit ? "Term by term" : at < terms.length ? "Next term" : "The whole sum"}{" "}
            <Icon name="forward" />
          </button>
        )}
      </Side>
    </div>
  );
}
