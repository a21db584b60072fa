// Vite's own licence file misses what workers bundle and what is compiled into WebAssembly.
import { existsSync, readFileSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compiledNotices, mitLicence } from "./compiled.js";

/** @import { Plugin } from "vite" */
/** @import { Notice } from "./compiled.js" */

export const NOTICES_FILE = "third-party-notices.txt";

/** The bundlers add a few loading helpers of their own. */
const BUNDLERS = ["rolldown", "vite"];
/** The service worker is bundled apart from the site. */
const SERVICE_WORKER_RUNTIME = "workbox-precaching";

/** @param {string} name */
function installedFolder(name) {
  return fileURLToPath(new URL(`../node_modules/${name}`, import.meta.url));
}

/** @param {string} folder */
function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/**
 * Some packages come with their dependencies already inlined, where no bundler sees them.
 * @param {Iterable<string>} bundled
 */
function withDependencies(bundled) {
  const folders = new Set(bundled);
  for (const folder of folders) {
    const { name, dependencies = {} } = manifestOf(folder);
    if (BUNDLERS.includes(name)) continue;
    for (const dependency of Object.keys(dependencies)) {
      const nested = join(folder, "node_modules", dependency);
      folders.add(realpathSync(existsSync(nested) ? nested : installedFolder(dependency)));
    }
  }
  return [...folders];
}

/**
 * @param {string} folder
 * @returns {Notice}
 */
function packageNotice(folder) {
  const { name, version, license, author, main = "index.js" } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .sort()
    // Vite goes on to list what its own program bundles, none of which reaches the site.
    .map((file) =>
      readFileSync(join(folder, file), "utf8").split("# Licenses of bundled")[0].trim(),
    );
  if (texts.length === 0) {
    if (license !== "MIT") throw new Error(`${name} is bundled, but has no licence file.`);
    const entry = join(folder, main);
    const banner = statSync(entry, { throwIfNoEntry: false })?.isFile()
      ? readFileSync(entry, "utf8").match(/Copyright .*/)?.[0]
      : undefined;
    texts.push(mitLicence(banner ?? `Copyright (c) ${author?.name ?? author ?? name}`));
  }
  return { name: `${name} ${version}`, text: texts.join("\n\n") };
}

/** @param {Notice[]} notices */
function noticesText(notices) {
  const rule = "-".repeat(80);
  const sections = notices.map(({ name, text }) => `${rule}\n${name}\n${rule}\n\n${text}\n`);
  return [
    "Costwise includes, in whole or in part, the following software and data.\n",
    ...sections,
  ].join("\n");
}

/**
 * `site` goes in `plugins` and writes the file. `worker` goes in `worker.plugins`.
 * @returns {{ site: Plugin, worker: () => Plugin[] }}
 */
export function thirdPartyNotices() {
  const folders = new Set([...BUNDLERS, SERVICE_WORKER_RUNTIME].map(installedFolder));

  /** @param {import("vite").Rolldown.OutputBundle} bundle */
  function collect(bundle) {
    for (const output of Object.values(bundle)) {
      for (const id of output.type === "chunk" ? output.moduleIds : []) {
        const folder = id.match(/^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)/)?.[1];
        if (folder) folders.add(folder);
      }
    }
  }

  return {
    worker: () => [
      { name: "collect-packages", generateBundle: (_options, bundle) => collect(bundle) },
    ],
    site: {
      name: "third-party-notices",
      generateBundle(_options, bundle) {
        collect(bundle);
        const packages = withDependencies(folders)
          .map(packageNotice)
          .sort((a, b) => a.name.localeCompare(b.name, "en"));
        const source = noticesText([...compiledNotices(), ...packages]);
        this.emitFile({ type: "asset", fileName: NOTICES_FILE, source });
      },
    },
  };
}
