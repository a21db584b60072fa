/** @type {import("../../state/types.js").ExampleMeta} */
export default {
  title: "Three votes of five",
  order: 20,
  story:
    "A fire alarm sounds when at least three of its five sensors say yes. Polling a sensor drains its battery, so we poll only until the vote is decided.",
  notice:
    "No fixed order is optimal. After a yes from Heat the diagram asks Gas, which will probably agree, and after a no it asks Flame, which will probably say no too.",
  credit: "The costs and probabilities are invented.",
};
