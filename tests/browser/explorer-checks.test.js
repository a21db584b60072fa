// The explorer notices each kind of fault, where the page or its input is spoiled on purpose.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { inspect } from "../../wasm/lib/index.js";
import { Values, valuesInRows } from "./explorer/checks/values.js";
import { startExplorer } from "./explorer/explorer.js";
import { KINDS, generate } from "./explorer/problems.js";
import { shrink } from "./explorer/shrink.js";

let explorer, spoil;
before(async () => {
  const prepare = (page) => spoil && page.addInitScript(spoil);
  explorer = await startExplorer({ prepare, patience: 20_000 });
});
after(() => explorer?.close());

const tab = (name) => ({ do: "use", control: { area: "tabs", kind: "button", name } });
const EDIT = { do: "cell", name: "Cost of A", text: "7", leave: "Tab" };

/** Replays steps on a page where `change` runs after every change of the document. */
async function faultWith(change, steps) {
  spoil = `new MutationObserver(${change}).observe(document, { subtree: true, childList: true, characterData: true })`;
  return (await explorer.replay({ size: "laptop", steps })).fault;
}

test("it notices an error that is thrown", async () => {
  const fault = await faultWith(() => {
    if (document.querySelector(".walk")) throw new Error("spoiled");
  }, [tab("Walk through")]);
  assert.equal(fault?.kind, "thrown");
});

test("it notices a headline that is not the library's answer", async () => {
  const fault = await faultWith(() => {
    const figure = document.querySelector("[data-testid=expected-cost]")?.firstChild;
    if (figure && Number(figure.data) > 5 && !figure.data.endsWith("01")) figure.data += "01";
  }, [EDIT]);
  assert.equal(fault?.kind, "headline");
  assert.match(fault.message, /but the library finds/);
});

test("it notices tests and mistakes that do not add up to the headline", async () => {
  const fault = await faultWith(() => {
    const parts = document.querySelector("[data-testid=cost-parts]")?.firstChild;
    if (parts?.data.includes("29.676")) parts.data = parts.data.replace("29.676", "29.776");
  }, [{ do: "example", title: "Imperfect tests" }]);
  assert.match(fault?.message, /but tests and mistakes cost 47\.968/);
});

test("it notices earlier work that is gone", async () => {
  const fault = await faultWith(
    () => document.querySelector(".earlier .name")?.classList.remove("name"),
    [EDIT, { do: "example", title: "Series and parallel" }],
  );
  assert.equal(fault?.kind, "lost work");
});

test("it notices values that move, vanish or do not come back with their name", async () => {
  async function follow(...inputs) {
    const values = new Values();
    for (const [formula, rows] of [["A & B", "A,2\nB,8"], ...inputs])
      values.check(await inspect({ formula, costs: `variable,cost\n${rows}\n` }));
  }
  await follow(["A & C", "A,2"], ["A & B", "A,2\nB,8"]);
  await assert.rejects(follow(["A & C", "A,2\nC,8"]), /C has the cost 8, which it was never given/);
  await assert.rejects(follow(["A & B", "A,8\nB,2"]), /A has the cost 8, but was given 2/);
  await assert.rejects(follow(["A", "A,2"], ["A & B", "A,2"]), /B has no cost of its own/);
});

test("its problems read, with the values that they were written from", async () => {
  for (const kind of Object.keys(KINDS)) {
    for (let seed = 1; seed <= 10; seed++) {
      const { texts, rows } = generate(kind, seed);
      const inspection = await inspect({ formula: "", ...texts });
      assert.deepEqual(inspection.errors, [], `${kind} ${seed}`);
      const values = new Values();
      values.follow({ sets: valuesInRows(rows) });
      values.check(inspection);
    }
  }
});

test("it shrinks a tour to the steps that the same fault needs", async () => {
  const steps = [..."abcdefghijk"].map(tab);
  async function replay(tour) {
    const names = tour.steps.map(({ control }) => control.name).join("");
    const kind = /c.*h.*k/.test(names) ? "first" : /h.*k/.test(names) && "another";
    return { ...tour, fault: kind ? { kind } : undefined };
  }
  const shrunk = await shrink(await replay({ steps }), replay);
  assert.deepEqual(shrunk.steps, [..."chk"].map(tab));
});
