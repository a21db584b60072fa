// npm's "prepare" step: builds what the package ships. npm runs it for `npm pack` and for an
// install from a git URL, but also when a checkout merely installs its own dependencies.
import { spawnSync } from "node:child_process";
import { realpathSync, rmSync } from "node:fs";
import { delimiter, dirname, sep } from "node:path";

const root = realpathSync(".");
const caller = realpathSync(process.env.INIT_CWD ?? ".");
const isPacking = ["pack", "publish", "run-script", "run"].includes(process.env.npm_command ?? "");
const isCheckout = (caller + sep).startsWith(root + sep);

/**
 * Standard output is left to npm, which prints the tarball's name there.
 * @param {string} program
 * @param {string[]} args
 */
function run(program, args) {
  const PATH = [dirname(process.execPath), process.env.PATH].join(delimiter);
  const { status, error } = spawnSync(program, args, {
    stdio: [0, 2, 2],
    env: { ...process.env, PATH },
  });
  if (error)
    console.error(`Building Costwise needs ${program}, which did not start: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

// npm 10 runs this step for `npm pack` even under --ignore-scripts.
if ((isPacking || !isCheckout) && process.env.npm_config_ignore_scripts !== "true") {
  run("bash", ["scripts/build", "--no-install"]);
  rmSync("wasm/generated/types", { recursive: true, force: true });
  run(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"]);
}
