// An older page must refuse a link that it would misread, and open every other.
import assert from "node:assert/strict";
import { test } from "node:test";
import { readLink, writeLink } from "../../web/state/links.js";
import { makeWork } from "../../web/state/work.js";

const input = { formula: "A & B" };
const tagOf = async (...given) => (await writeLink(...given)).slice(0, 2);
const chances = (...values) =>
  Object.fromEntries(values.map((value, at) => [`probability A\t${at}`, value]));

test("what a view keeps raises the tag only if an older page would misread it", async () => {
  for (const [key, older, newer] of [
    ["walk.answers", [["A", false]], [["A", null]]],
    ["beat.moves", [['"go!"', "B"]], [["1!", "true"]]],
    ["what-if.values", { ...chances(0.3, 0.7), "cost A": 2 }, chances(0.2, 0.3, 0.5)],
  ]) {
    const [plain, later] = [older, newer].map((is) => makeWork({ input, settings: { [key]: is } }));
    assert.deepEqual([await tagOf(plain), await tagOf(later)], ["v1", "v3"], key);
    assert.deepEqual((await readLink(await writeLink(later), [])).settings, later.settings);
    const lesson = (...works) => ({
      title: "",
      steps: works.map((work) => ({ caption: "", work })),
    });
    assert.equal(await tagOf(lesson(plain, plain)), "v2", key);
    assert.equal(await tagOf(lesson(plain, later)), "v3", key);
  }
});

test("a link that names an example has the tag that the example needs", async () => {
  const examples = [
    { id: "plain", input },
    { id: "priced", input: { ...input, mistakeCost: 5 } },
  ];
  const tags = examples.map(({ id, input }) => tagOf(makeWork({ input, example: id }), examples));
  assert.deepEqual(await Promise.all(tags), ["v2", "v3"]);
});
