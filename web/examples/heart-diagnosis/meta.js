/** @type {import("../../state/types.js").ExampleMeta} */
export default {
  title: "Heart: the diagnosis",
  order: 50,
  story:
    "A CART tree learnt from heart patients predicts disease from threshold tests, and this formula is true exactly when it does. A predicate that the tree repeats is one variable here, and the variables are treated as independent.",
  notice:
    "The optimal diagram always gives the tree’s own diagnosis, for an expected 162.83. Following the tree from its root costs 236.39.",
  credit:
    "Not medical advice. Data: UCI Heart Disease, Cleveland (A. Janosi, W. Steinbrunn, M. Pfisterer, R. Detrano). Test costs: Peter Turney.",
};
