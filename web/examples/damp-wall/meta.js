/** @type {import("../../state/types.js").ExampleMeta} */
export default {
  title: "A hint that pays for itself",
  order: 80,
  story:
    "The insurer pays for a damp wall if a pipe or the roof leaks, and either inspection costs 200. Asking the tenant whether it is worse after rain costs 10 and settles nothing.",
  notice:
    "The question is not in the formula, yet it comes first: it tells which inspection to book, and lowers the expected cost from 310 to 257. Raise its cost above 63 and it disappears.",
  credit: "The network, its probabilities and the costs are invented.",
};
