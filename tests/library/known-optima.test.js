import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { fileURLToPath } from "node:url";
import { findCases } from "../../scripts/benchmark/cases.js";
import { createPool, solve } from "../../wasm/lib/index.js";
import { isClose } from "./support.js";

const SHARED = process.env.COSTWISE_SHARED;
const OWN = fileURLToPath(new URL("../../scripts/benchmark/cases", import.meta.url));
const client = createPool(2);
after(() => client.terminate());

function solveCase({ files, options: own }, options) {
  const given = Object.entries(files).filter(([, path]) => path);
  const input = Object.fromEntries(given.map(([kind, path]) => [kind, readFileSync(path)]));
  return solve(input, { client, ...own, ...options });
}

async function assertOptima(cases, least) {
  const known = cases.filter(({ atLeast }) => atLeast !== undefined);
  assert.ok(known.length >= least, `only ${known.length} cases`);
  const results = await Promise.all(known.map((subject) => solveCase(subject)));
  const wrong = known.flatMap(({ name, atLeast }, index) => {
    const { status, expectedCost } = results[index];
    const isRight = status === "optimal" && isClose(expectedCost, atLeast, 1e-6);
    return isRight ? [] : [`${name}: ${status} ${expectedCost}, not ${atLeast}`];
  });
  assert.deepEqual(wrong, []);
}

for (const [folder, least] of [
  ["random", 40],
  ["structured", 8],
  ["network", 6],
  ["uncertain", 4],
  ["rules", 6],
  ["tables", 10],
]) {
  test(`the benchmark's known optima hold: ${folder}`, () =>
    assertOptima(findCases([join(OWN, folder)], /./), least));
}

describe("shared cases", { skip: !SHARED && "COSTWISE_SHARED is not set" }, () => {
  const casesIn = (folder, pattern = /./) => findCases([join(SHARED, folder)], pattern);

  test("rules", () => assertOptima(casesIn("cases/rules"), 11));
  test("tables that the benchmark lacks", () =>
    assertOptima(casesIn("cases/tables", /20x20|sort4|[34]x3/), 5));
  test("public tables", () => assertOptima(casesIn("public/tables"), 5));

  test("the heart rules over the patients' records", async () => {
    const [{ files }] = casesIn("cases/rules", /heart/);
    const result = await solveCase({
      files: { ...files, cases: join(SHARED, "public/heart/patients.csv") },
    });
    assert.equal(result.status, "optimal");
    assert.ok(isClose(result.expectedCost, 141.763367, 1e-8), `${result.expectedCost}`);
  });

  test("no bound on an industrial fault tree contradicts the known ones", async () => {
    const trees = findCases(
      [join(SHARED, "public/faulttree/aralia")],
      /./,
      join(SHARED, "cases/aralia"),
    );
    const known = trees.filter(({ atLeast }) => atLeast !== undefined);
    assert.equal(known.length, 39);
    const results = await Promise.all(known.map((tree) => solveCase(tree, { gap: "75%" })));
    known.forEach(({ name, atLeast, atMost }, index) => {
      const { lowerBound, upperBound, outline, diagram } = results[index];
      assert.ok(outline ?? diagram, name);
      assert.ok(lowerBound >= upperBound / 4, name);
      assert.ok(lowerBound <= atMost * (1 + 1e-5) && upperBound >= atLeast * (1 - 1e-5), name);
    });
  });
});
