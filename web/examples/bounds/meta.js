/** @type {import("../../state/types.js").ExampleMeta} */
export default {
  title: "Watch the bounds close",
  order: 100,
  story:
    "This random formula has 30 variables and 45 clauses, near the ratio that the paper found hardest. The search has to work for a while before it can prove a diagram optimal.",
  notice:
    "The best cost found comes down while the proved lower bound climbs to meet it. Stop early, and you keep a correct diagram and know how far from the optimum it can be.",
  credit: "Random costs, probabilities and clauses, by the paper’s recipe with seed 1.",
};
