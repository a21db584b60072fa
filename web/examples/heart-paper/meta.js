/** @type {import("../../state/types.js").ExampleMeta} */
export default {
  title: "Heart: the paper’s encoding",
  order: 60,
  story:
    "The paper writes the same tree as 22 clauses over 16 variables, one of them a free label, “disease”. This decides whether a random valuation is consistent with the tree, with repeated predicates treated as independent: it makes no diagnosis.",
  notice:
    "It costs 137.41 against the tree’s 236.39, but it answers another question: a contradiction between two cheap tests already ends it with “false”.",
  credit:
    "Not medical advice. Data: UCI Heart Disease, Cleveland (A. Janosi, W. Steinbrunn, M. Pfisterer, R. Detrano). Test costs: Peter Turney.",
};
