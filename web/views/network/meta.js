/** @type {import("../../state/types.js").ViewMeta} */
export default {
  title: "Network",
  order: 50,
  applies: ({ network }) => network !== "",
  // The network is worth seeing before there is a formula, and while a state is still to be chosen.
  standalone: true,
};
