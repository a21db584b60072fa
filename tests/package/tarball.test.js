// Unpacks the tarball beside its declared dependencies alone, so it needs no network. install.sh
// tries the real `npm install`, which takes minutes.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { build, createServer } from "vite";
import { createSiteServer } from "../../wasm/cli/site-server.js";
import { launchChromium } from "../browser/support/browsers.js";
import { ROOT, folderWith, runProgram } from "../cli/support.js";

const project = folderWith();
cpSync(new URL("consumer", import.meta.url), project, { recursive: true });
const installed = join(project, "node_modules/costwise");
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
const node = (args) => runProgram(process.execPath, args, { cwd: project });

function install() {
  const options = { cwd: ROOT, encoding: "utf8" };
  execFileSync(process.execPath, [TSC, "--project", "tsconfig.types.json", "--noCheck"], options);
  const packing = ["pack", "--json", "--ignore-scripts", "--pack-destination", project];
  const [{ filename, files }] = JSON.parse(execFileSync("npm", packing, options));
  mkdirSync(installed, { recursive: true });
  execFileSync("tar", ["-xzf", join(project, filename), "-C", installed, "--strip-components=1"]);
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(project, "node_modules", name)), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name));
  }
  return files.map(({ path }) => path);
}
const files = install();

test("the tarball holds the command, the library, the module and the site, and nothing else", () => {
  const expected =
    /^(wasm\/(cli|lib)\/.*\.js|wasm\/generated\/(costwise\.(js|wasm)|types\/.*\.d\.ts)|dist\/.*|package\.json|README\.md|LICENSE)$/;
  assert.deepEqual(
    files.filter((path) => !expected.test(path)),
    [],
  );
  for (const path of ["dist/index.html", "dist/costwise.html", "LICENSE"])
    assert.ok(files.includes(path), path);
});

test("the dependencies are exactly the packages that the code imports", () => {
  const imported = new Set();
  for (const path of files.filter((file) => /^wasm\/(cli|lib)\//.test(file))) {
    const source = readFileSync(join(installed, path), "utf8").replace(/\/\*[^]*?\*\//g, "");
    for (const [, name] of source.matchAll(
      /(?:from |import\()"(?!node:)((?:@[\w-]+\/)?\w[\w-]*)[^"]*"[;)]/g,
    ))
      imported.add(name);
  }
  assert.deepEqual([...imported].sort(), Object.keys(manifest.dependencies).sort());
});

test("the notices name what is bundled, and no tool that is not", () => {
  const notices = readFileSync(join(installed, "dist/third-party-notices.txt"), "utf8");
  for (const name of [
    "MiniSat",
    "Emscripten",
    "Graphviz",
    "Expat",
    "@viz-js/viz 3",
    "preact 1",
    "@codemirror/view",
    "workbox",
    "internmap",
    "Copyright (c) Michael Daines",
  ]) {
    assert.ok(notices.includes(`\n${name}`), name);
  }
  assert.doesNotMatch(notices, /^(mermaid|eslint|playwright-core) \d/m);
});

test("the command solves and draws", async () => {
  writeFileSync(join(project, "both.txt"), "A & B");
  const { stdout, stderr } = await node([
    join(installed, manifest.bin.costwise),
    "solve",
    "both.txt",
    "--format=svg",
  ]);
  assert.match(stdout, /Expected cost 1\.5/, stderr);
});

test("the library works in Node, and its types check a caller", async () => {
  const [ran, checked] = await Promise.all([node(["script.js"]), node([TSC])]);
  assert.deepEqual(ran, { code: 0, stdout: "optimal 1.5\n", stderr: "" });
  assert.deepEqual(checked, { code: 0, stdout: "", stderr: "" });
});

test("the library works in a Vite project with no settings, off the main thread", async (t) => {
  const browser = await launchChromium();
  t.after(() => browser.close());
  async function checkPage({ port }) {
    const page = await browser.newPage();
    await page.addInitScript(() => delete globalThis.WebAssembly);
    await page.goto(`http://127.0.0.1:${port}/`);
    assert.equal(await page.textContent("output:not(:empty)"), "optimal 1.5 <svg");
  }
  const config = { root: project, configFile: false, logLevel: "error" };

  await t.test("built", async () => {
    await build(config);
    assert.ok(readdirSync(join(project, "dist/assets")).some((name) => name.endsWith(".wasm")));
    const server = createSiteServer(join(project, "dist")).listen(0, "127.0.0.1");
    t.after(() => server.close());
    await once(server, "listening");
    await checkPage(server.address());
  });

  await t.test("in development", async () => {
    // The dependencies are links into the checkout, which a real project's are not.
    const server = await createServer({
      ...config,
      server: { host: "127.0.0.1", port: 0, fs: { allow: [project, ROOT] } },
    });
    t.after(() => server.close());
    await server.listen();
    await checkPage(server.httpServer.address());
  });
});
