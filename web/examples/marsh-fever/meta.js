/** @type {import("../../state/types.js").ExampleMeta} */
export default {
  title: "Imperfect tests",
  order: 43,
  story:
    "Of the patients at a clinic, 20% have marsh fever, which no test shows for certain. A wrong diagnosis costs 1000, on top of what the tests cost.",
  notice:
    "The cheap strip raises many false alarms, yet it comes first and clears 57% of patients. The costly scan is kept for the 29% on whom the other two disagree: anywhere else, it would seldom change the decision.",
  credit: "The illness, its tests and all figures are invented.",
  input: { mistakeCost: 1000 },
  words: {
    unit: "€",
    descriptions: {
      fever: "Whether the patient really has it",
      strip: "Few misses, many false alarms",
      blood: "Few false alarms, many misses",
      scan: "Nearly always right",
    },
  },
};
