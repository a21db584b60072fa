/** @type {import("../../state/types.js").ExampleMeta} */
export default {
  title: "A key with variable characters",
  order: 83,
  story:
    "Colour and width would tell these 4 snails apart if every shell were typical. But the widths overlap, and 20% of fen snails are yellow.",
  notice:
    "A key made for typical shells would misname 12% of them. This one is never wrong, because it takes out the lens for the 36% that are yellow and small.",
  credit: "The snails, their characters and the seconds are invented.",
  input: { outcome: "species", uncertain: true },
  words: {
    unit: "s",
    descriptions: {
      colour: "The ground colour of the shell",
      width: "Across the shell, in millimetres",
      lip: "The rim of the opening, under a lens",
    },
  },
};
