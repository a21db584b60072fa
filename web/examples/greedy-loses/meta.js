/** @type {import("../../state/types.js").ExampleMeta} */
export default {
  title: "Where greedy loses",
  order: 40,
  view: "explain",
  story:
    "A switch connects a lamp to either the main line or the spare one, and we ask whether the lamp has power. Looking at the switch costs 1, and measuring a line costs 10.",
  notice:
    "By itself the switch says nothing about the answer, so greedy measures a line first and pays 16. The optimum looks at the switch to learn which line matters, and pays 11.",
  credit: "The costs and probabilities are invented.",
};
