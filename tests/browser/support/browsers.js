import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/**
 * The program that the environment variable names, else the first of `names` on the PATH.
 * @param {string} variable
 * @param {string[]} names
 */
export function findBrowser(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error(`Install ${names[0]}, or set ${variable} to its path.`);
  return found;
}

const WHOLE_CHROMIUM = ["chromium", "chromium-browser", "google-chrome"];

/**
 * Prefers the headless shell, which has the same engine and builds no window for each context.
 * @param {string[]} flags
 */
export const launchChromium = (...flags) =>
  launch(["chromium-headless-shell", ...WHOLE_CHROMIUM], flags);

/** The browser as users have it, for measuring their times. */
export const launchWholeChromium = () => launch(WHOLE_CHROMIUM, []);

/**
 * @param {string[]} names
 * @param {string[]} flags
 */
function launch(names, flags) {
  return chromium.launch({
    executablePath: findBrowser("COSTWISE_CHROMIUM", names),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ...flags,
    ],
  });
}
