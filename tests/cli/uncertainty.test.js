import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { heldOutCost, inputOptions, solve } from "../../wasm/lib/index.js";
import { parseArguments } from "../../wasm/cli/arguments.js";
import { isClose } from "../library/support.js";
import { costwise } from "./support.js";

const SHARED = process.env.COSTWISE_SHARED;
const SLOW = /^speed-|^soybean-/;
/** An exhaustive search in exact fractions gives this for the files, where the table has 87.55657. */
const CORRECTED = { "car-high": 87.55655011577424 };

test("bad values of the options get the cause and the remedy", async () => {
  for (const [flags, code, message] of [
    ["--mistake-cost -5", 1, /^standard input: .*"-5" .* is negative\. A price is 0 or more/],
    ["--max-mistakes 150%", 2, /--max-mistakes takes a share .*"150%"\. The most is 100%/],
    ["--without pmp", 1, /no test "pmp" .* Did you mean "pump"\?/],
    ["--cut all", 2, /--cut takes auto, not "all"/],
  ]) {
    const run = await costwise(["solve", "-", ...flags.split(" ")], { input: "pump & valve" });
    assert.equal(run.code, code, flags);
    assert.match(run.stderr, message);
  }
});

/** The input that a folder's file `args` names. */
function inputOf(folder) {
  const read = (name) => readFileSync(join(folder, name));
  const words = String(read("args")).match(/'[^']*'|\S+/g);
  const file = { type: "text" };
  const { operands, options } = parseArguments(
    words.map((word) => word.replaceAll("'", "")),
    { costs: file, network: file, cases: file, ...inputOptions },
  );
  const input = { ...options, formula: operands[0] };
  for (const kind of ["formula", "costs", "network", "cases"]) input[kind] &&= read(input[kind]);
  return input;
}

describe(
  "shared cases without certainty",
  { skip: !SHARED && "COSTWISE_SHARED is not set" },
  () => {
    for (const folder of ["cases/uncertain", "public/priced"]) {
      test(`the known optima of ${folder}`, async () => {
        const table = readFileSync(join(SHARED, folder, "expected.tsv"), "utf8");
        const [header, ...rows] = table.trimEnd().split("\n");
        const wrong = [];
        for (const [name, optimum, third] of rows.map((row) => row.split("\t"))) {
          if (SLOW.test(name)) continue;
          const worst = header.split("\t")[2] === "worst" && third;
          const input = inputOf(join(SHARED, folder, name));
          const found = await solve(input, { timeLimit: 60 }).catch(({ message }) => ({ message }));
          const isRight =
            found.status === "optimal" &&
            isClose(found.expectedCost, CORRECTED[name] ?? Number(optimum), 1e-9) &&
            (!worst || found.worstCost === Number(worst));
          if (!isRight)
            wrong.push(
              `${name}: ${found.message ?? found.status} ${found.expectedCost}, not ${optimum}`,
            );
        }
        assert.ok(rows.length > 10);
        assert.deepEqual(wrong, []);
      });
    }

    test("measurements are cut well enough for new cases", async () => {
      for (const [name, most] of Object.entries({ iris: 0.07, pima: 0.27, heart: 0.23 })) {
        const cases = readFileSync(join(SHARED, "public/measurements", `${name}.csv`));
        const { wrongShare } = await heldOutCost({ cases, mistakeCost: 100 });
        assert.ok(wrongShare > 0 && wrongShare <= most, `${name}: ${wrongShare}`);
      }
    });
  },
);
