import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { findBrowser } from "./support/browsers.js";
import { HINT, ENDLESS } from "./support/instances.js";
import { LAPTOP } from "./support/page.js";
import { serveSite } from "./support/site.js";

test("the main path works in Firefox", async (t) => {
  const site = await serveSite();
  t.after(site.close);
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findBrowser("COSTWISE_FIREFOX", ["firefox-esr", "firefox"]),
    defaultViewport: LAPTOP,
    // Firefox's own services get no address to call.
    extraPrefsFirefox: { "network.dns.disabled": true, "network.proxy.type": 0 },
    timeout: 120_000,
  });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  const press = (text) => page.locator(`button::-p-text(${text})`).click();
  const shows = (selector, text) => page.waitForSelector(`${selector}::-p-text(${text})`);
  const costIs = (cost) =>
    page.waitForFunction(
      (text) => document.querySelector("[data-testid=expected-cost]")?.textContent === text,
      {},
      cost,
    );
  const follow = (fragment) => page.evaluate((to) => (location.hash = to), String(fragment));

  await page.goto(site.url);
  await costIs("4.5");
  await shows(".node", "cost 10");

  await page.locator('[aria-label="Cost of C"]').fill("20");
  await costIs("7");
  await shows(".node", "cost 20");
  await press("Share");
  const field = await page.waitForSelector("dialog input");
  const link = await field.evaluate((input) => input.value);
  await page.keyboard.press("Escape");

  await follow(new URLSearchParams(HINT));
  await costIs("12");
  await follow(new URLSearchParams(ENDLESS));
  await page.waitForSelector(".node.folded");
  await press("Stop");
  await shows("[data-testid=status] span", "not proved");

  await page.goto("about:blank");
  await page.goto(link);
  await costIs("7");
  assert.deepEqual(faults, []);
});
