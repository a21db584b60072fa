/** @type {import("../../state/types.js").ExampleMeta} */
export default {
  title: "Counting models",
  order: 90,
  view: "explain",
  story:
    "Twelve clauses over eight nearly free variables are joined with one more, z, which costs 256: as much as there are valuations. The best strategy pays for z only when the clauses hold, so each of their models adds 1 to the expected cost.",
  notice:
    "The optimum is 54.2275, and its whole part says that the clauses have 54 models. This is why the problem is #P-hard.",
  credit: "The reduction is the paper’s. The clauses are invented.",
};
