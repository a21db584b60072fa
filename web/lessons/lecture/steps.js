// The lecture of docs/teaching.md, as a link would hold it.

/**
 * @param {string} example
 * @param {string} view
 * @param {string} caption
 * @param {Record<string, unknown>} [settings]
 */
const step = (example, view, caption, settings) => ({
  example,
  sameAs: "example",
  view,
  caption,
  settings,
});

export default {
  title: "The cheapest way to find out",
  steps: [
    step(
      "paper",
      "walk",
      "Is the formula true? Each test has a price. Call out the answers, then undo and take another path: one case costs 2 and another 12.",
    ),
    step(
      "paper",
      "walk",
      "Over 1,000 random cases the average cost settles near 4.5. That is the expected cost, and it is what we minimise.",
      { "walk.seed": 1 },
    ),
    step(
      "paper",
      "explain",
      "The same 4.5 as a sum: each test’s cost, times the chance of getting there.",
      { "explain.part": "sum" },
    ),
    step(
      "paper",
      "beat",
      "Choose A. Where it is false, choose C and then B; where it is true, D. That costs 6.75. Which choice lost 2.25? Press Q to let the room try.",
    ),
    step(
      "voting",
      "diagram",
      "After a yes from Heat comes Gas, and after a no, Flame. The best next test depends on the answers, so no fixed order is optimal.",
    ),
    step(
      "greedy-loses",
      "explain",
      "Alone, the switch says nothing about the verdict, so greedy measures a line first and pays 16. The optimum asks the switch which line matters, and pays 11.",
      { "explain.part": "greedy" },
    ),
    step(
      "series-parallel",
      "what-if",
      "Raise the cost of PumpA. The optimal cost follows straight lines, and the strategy jumps at their corners.",
      { "what-if.plot": "cost PumpA" },
    ),
    step(
      "model-counting",
      "diagram",
      "z costs 256 and is needed only when the clauses hold, so the whole part of the cost counts their models: 54. The problem is #P-hard.",
    ),
    step(
      "bounds",
      "diagram",
      "With 30 variables, a good diagram comes early and the proof takes the time. Stop when you like: the bounds say how far off you can be.",
    ),
    step(
      "heart-diagnosis",
      "diagram",
      "Real prices: this diagram always gives a learnt tree’s diagnosis for 162.8. Following that tree from its root costs 236.4.",
    ),
    step(
      "damp-wall",
      "diagram",
      "The first question is not in the formula. Tests depend on each other here, and the cheap hint says which inspection to book.",
    ),
    step(
      "loan",
      "diagram",
      "Tests may have several answers, and rules several outcomes. The credit report is paid for once, and only on the paths that need it.",
    ),
    step(
      "marsh-fever",
      "walk",
      "No test is certain, and a mistake costs 1000. Call out the results and watch the chances move: the scan is paid for only when strip and blood disagree.",
    ),
    step(
      "snail-key",
      "diagram",
      "Typical shells would need only colour and width. But characters vary, so a key that is never wrong must ask more: small yellow shells go under the lens.",
    ),
    step(
      "guessing-game",
      "beat",
      "Like the key, this game has no formula, only a table of cases. Which question would you ask first? Press Q, and everyone plays.",
    ),
  ],
};
