import assert from "node:assert/strict";
import { test } from "node:test";
import { HINT, PAIR } from "./support/instances.js";
import { usePage } from "./support/page.js";
import { pressInView, setValue, texts } from "./support/views.js";

const open = usePage();
/** A4 within the margins, in pixels. */
const SHEET = { width: 688, height: 1016 };

async function print(page) {
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize(SHEET);
  const cut = await page.evaluate(() =>
    [...document.querySelectorAll("#paper :is(table, pre, p, svg), #app pre")]
      .filter((part) => {
        const { right } = part.getBoundingClientRect();
        return right > innerWidth + 1 || part.scrollWidth > part.clientWidth + 1;
      })
      .map((part) => part.textContent.slice(0, 40)),
  );
  assert.deepEqual(cut, []);
}

test("every column of a wide table of cases is printed", async (t) => {
  const columns = Array.from({ length: 24 }, (_, at) => `symptom_number_${at}`);
  const row = (name, seed) => [
    name,
    ...columns.map((_, at) => ((at + seed) % 3 ? "present" : "absent")),
  ];
  const cases = [["illness", ...columns], row("flu", 0), row("cold", 1), row("none", 2)].join("\n");
  const page = await open(t, { cases, outcome: "illness" });
  await print(page);
  const headings = await texts(page, "#paper .case-rows th");
  assert.deepEqual(
    headings.filter((heading) => heading !== "illness"),
    columns,
  );
  const { width } = await page.locator("#paper table:not(.case-rows)").boundingBox();
  assert.ok(width > 0.9 * SHEET.width, `the tests take ${width} px`);
});

test("the fault dictionary takes one sheet", async (t) => {
  const page = await open(t, { example: "fault-dictionary" });
  await print(page);
  assert.ok((await page.locator("#paper").boundingBox()).height <= SHEET.height);
});

test("long lines are printed whole", async (t) => {
  const names = Array.from({ length: 12 }, (_, at) => `${"a_very_long_name_".repeat(7)}${at}`);
  const page = await open(t, { formula: names.join(" & ") });
  await pressInView(page, "Text");
  await print(page);
  assert.deepEqual(await texts(page, "#paper pre"), [names.join(" & ")]);
  assert.equal(await page.getByRole("button", { name: "Merged" }).count(), 0);
});

test("the Network tab prints its network, and What if its changed values", async (t) => {
  const network = await open(t, { ...HINT, costs: "", view: "network" });
  await print(network);
  assert.deepEqual((await texts(network, "#paper svg .label")).sort(), ["Noise", "Pump", "Valve"]);
  assert.equal(await network.locator("#paper .open .box").getAttribute("fill"), "#ffffff");

  const changed = await open(t, { ...PAIR, view: "what-if" });
  await setValue(changed, "Cost of B", "37");
  await print(changed);
  assert.deepEqual(await texts(changed, "#paper td.number"), ["2", "37"]);
});
