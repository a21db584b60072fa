// The syntax, by examples. Each is a whole problem that a click loads.

/** @import { Input } from "../state/types.js" */

/**
 * @typedef {object} Sample
 * @property {string} about
 * @property {Partial<Input>} input
 * @property {"formula" | "costs" | "network" | "cases"} [shows] The formula by default.
 */

/** @type {(about: string, formula: string) => Sample} */
const typed = (about, formula) => ({ about, input: { formula } });

const table = (/** @type {string[]} */ ...rows) => `${rows.join("\n")}\n`;

/** @type {{title: string, note: string, samples: Sample[]}[]} */
export const TOPICS = [
  {
    title: "Formulas",
    note: "Each name is a test that comes out true or false. Not binds most tightly, then and, xor, or, -> and <->.",
    samples: [
      typed("And, or, not, as signs or words", "(A | B) & !C or (D and not E)"),
      typed("Implies, exclusive or, if and only if", "(A -> B) & (C xor D) & (A <-> D)"),
      typed("Counting, also atmost and exactly", "atleast(2, A, B, C)"),
      typed("Any name, in quotes", '"chest pain" & "age > 60"'),
      typed("Named parts and comments", "pump = P1 | P2  # or both\npump & Power"),
      typed("DIMACS, with names", "c 1 Rain\nc 2 Wind\np cnf 2 1\n1 -2 0"),
    ],
  },
  {
    title: "Rules",
    note: "The first rule that holds gives the outcome. A test is paid for once, however many rules ask about it.",
    samples: [
      typed("Named outcomes", 'if fever & cough then "isolate"\nif fever then "rest"\nelse "work"'),
      typed(
        "Measurements and categories",
        'if age >= 65 then "free"\nif day in ("sat", "sun") then "half"\nelse "full"',
      ),
      typed("What always holds", "given !(frost & heat)\nfrost | heat | storm"),
    ],
  },
  {
    title: "Costs and chances",
    note: "Type them in the table, or open a CSV file or a workbook. A test without a row costs 1 and is true half of the time.",
    samples: [
      {
        about: "A cost table",
        shows: "costs",
        input: {
          formula: "A & B",
          costs: table("variable,cost,probability", "A,2,0.25", "B,8,0.5"),
        },
      },
      {
        about: "Several answers, a row each",
        shows: "costs",
        input: {
          formula: 'blood == "A" & fit',
          costs: table(
            "variable,cost,answer,probability",
            "blood,3,A,0.4",
            "blood,,B,0.1",
            "blood,,O,0.5",
            "fit,2,,0.9",
          ),
        },
      },
      {
        about: "A set-up step, paid once",
        shows: "costs",
        input: {
          formula: "belt & pump",
          costs: table("variable,cost,needs", "belt,1,open", "pump,2,open", "open,10,"),
        },
      },
    ],
  },
  {
    title: "Cases and fault trees",
    note: "Open or paste them like any file. Tests may depend on each other through a table of cases, or through a Bayesian network.",
    samples: [
      {
        about: "Cases: which animal is it?",
        shows: "cases",
        input: {
          cases: table(
            "outcome,flies,swims,count",
            "duck,yes,yes,3",
            "crow,yes,no,5",
            "seal,no,yes,2",
          ),
        },
      },
      {
        about: "Cases as the chances of rain & wind",
        shows: "cases",
        input: {
          formula: "rain & wind",
          cases: table("rain,wind,count", "yes,yes,20", "yes,no,5", "no,yes,15", "no,no,60"),
        },
      },
      typed(
        "A fault tree, in Galileo or Open-PSA",
        table(
          'toplevel "Dark";',
          '"Dark" or "Fuse" "Bulb";',
          '"Fuse" prob=0.01;',
          '"Bulb" prob=0.1;',
        ),
      ),
    ],
  },
  {
    title: "Without certainty",
    note: "Under Mistakes, give a wrong outcome a price. A strategy then stops when testing no longer pays.",
    samples: [
      {
        about: "An imperfect test, and 100 for a mistake",
        shows: "costs",
        input: {
          formula: "flu",
          costs: table("name,cost,sensitivity,specificity", "flu,hidden,,", "swab,3,90%,95%"),
          mistakeCost: 100,
        },
      },
      {
        about: "Uncertain cells",
        shows: "cases",
        input: {
          cases: table("outcome,height,colour", "dwarf,4-9,white", "tall,8-20,blue or white"),
          uncertain: true,
        },
      },
    ],
  },
];
