// Opening an example, a generated problem or a link that the page has made.
import { valuesInRows } from "../checks/values.js";
import { KINDS, generate } from "../problems.js";
import { hasButton } from "../screen.js";
import { OPENS_A_SAMPLE, everything } from "./effects.js";

const FILES = {
  formula: "formula.txt",
  costs: "costs.csv",
  network: "net.bif",
  cases: "cases.csv",
};
const LONGEST_PRINTED = 700;
/** Now and then so many small files come first, which must push no work out. */
const PILE = 13;

/** Files hold neither an exercise nor options. */
const BY_LINK = ["exercise", "uncertain", "limited", "imperfect"];

const button = (area, name) => ({ area, kind: "button", name });

/** Leaves a dialog, a presentation or an exercise for the page with its header. */
async function reachHeader(user) {
  for (let presses = 0; presses < 2; presses++) {
    if (hasButton(await user.look(), "Open")) return;
    await user.key("Escape");
    await user.wait();
  }
  if (hasButton(await user.look(), "Open")) return;
  await user.page.goto(`${user.site}#formula=`);
  await user.wait();
}

export const example = {
  weight: 2,
  propose: (random, screen, { examples }) =>
    hasButton(screen, "Examples") && { do: "example", title: random.pick(examples) },
  describe: ({ title }) => `Open the example "${title}"`,
  async perform(user, { title }) {
    await reachHeader(user);
    if (!(await user.press(button("frame", "Examples")))) return undefined;
    await user.wait();
    const card = (await user.look()).controls.find(
      ({ name, look }) => name === title && look.includes("example-card"),
    );
    return (await user.press(card)) ? OPENS_A_SAMPLE : {};
  },
};

async function pickFiles(user, texts) {
  const chooser = user.page.waitForEvent("filechooser");
  chooser.catch(() => {});
  if (!(await user.press(button("frame", "Open")))) return false;
  const files = Object.entries(texts).map(([part, text]) => ({
    name: FILES[part],
    mimeType: "",
    buffer: Buffer.from(text),
  }));
  await (await chooser).setFiles(files);
  return true;
}

/** On a new page, over the formula: first the problem, then the rest. */
async function pasteTexts(user, { formula, cases, network, costs }) {
  if (!(await user.press(button("frame", "New")))) return false;
  for (const text of [formula, cases, network, costs].filter(Boolean)) {
    await user.wait();
    await user.page.evaluate(() => document.activeElement.blur());
    await user.paste(text);
  }
  return true;
}

export const problem = {
  weight: 3,
  propose(random, { dialog }, { kind = random.pick(Object.keys(KINDS)) }) {
    const by = BY_LINK.includes(kind) ? "link" : random.pick(["link", "files", "files", "paste"]);
    const seed = random.between(1, 9999);
    const pile = by === "files" && seed % 16 === 0 && { pile: PILE };
    return !dialog && { do: "problem", kind, seed, by, ...pile };
  },
  describe({ kind, seed, by, pile }) {
    const { texts: all, options } = generate(kind, seed);
    const texts = Object.values({
      ...all,
      ...(options && { options: JSON.stringify(options) }),
    }).map((text) =>
      (text.length > LONGEST_PRINTED ? `${text.slice(0, LONGEST_PRINTED / 4)}…` : text).trim(),
    );
    return `Open ${pile ? `${pile} small files, then ` : ""}by ${by} the problem ${kind} ${seed}:\n${texts.join("\n--\n")}`;
  },
  async perform(user, { kind, seed, by, pile = 0 }) {
    const { texts, rows, exercise, options } = generate(kind, seed);
    const sets = valuesInRows(rows);
    if (by === "link") {
      const fields = new URLSearchParams({ ...texts, ...options, ...(exercise && { exercise }) });
      await user.page.goto(`${user.site}#${fields}`);
      return { ...OPENS_A_SAMPLE, sets };
    }
    await reachHeader(user);
    for (let count = 1; count <= pile; count++) {
      await pickFiles(user, { formula: `Small${count} | Other` });
      await user.wait();
    }
    if (!(await (by === "files" ? pickFiles : pasteTexts)(user, texts))) return undefined;
    // Cases that come alone may join the formula that is there.
    const isNew = by === "paste" || "formula" in texts;
    return { leaves: isNew, makes: true, frees: everything, sets };
  },
  simpler: (step) => (step.by === "link" ? [] : [{ ...step, by: "link", pile: undefined }]),
};

const linkIn = ({ controls }) =>
  controls.find(({ kind, value }) => kind === "output" && value.startsWith("http"))?.value;

export const follow = {
  weight: 20,
  propose: (random, screen) => linkIn(screen) && { do: "follow" },
  describe: () => "Open the link that the dialog shows",
  async perform(user) {
    const link = linkIn(await user.look());
    if (!link) return undefined;
    await user.key("Escape");
    await user.page.goto(user.site + new URL(link).hash);
    return { leaves: true, recalls: true };
  },
};
