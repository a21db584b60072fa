import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { VitePWA } from "vite-plugin-pwa";

/**
 * A service worker that keeps one whole version of the site. Each file is checked against its
 * hash, so a server that is halfway through an update cannot leave a mixture behind.
 * @returns {import("vite").PluginOption}
 */
export function offline() {
  let folder = "";
  const integrity = (/** @type {string} */ url) =>
    `sha256-${createHash("sha256")
      .update(readFileSync(join(folder, url)))
      .digest("base64")}`;
  const findFolder = {
    name: "find-output-folder",
    configResolved(/** @type {import("vite").ResolvedConfig} */ { root, build }) {
      folder = resolve(root, build.outDir);
    },
  };
  const serviceWorker = VitePWA({
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: "Costwise",
      short_name: "Costwise",
      theme_color: "#3b4fd4",
      icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
    },
    workbox: {
      globPatterns: ["index.html", "*.{js,svg,txt}", "assets/*"],
      maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
      manifestTransforms: [
        (entries) => ({
          manifest: entries.map((entry) => ({ ...entry, integrity: integrity(entry.url) })),
        }),
      ],
      // Other pages may live in the same folder.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
      clientsClaim: true,
      inlineWorkboxRuntime: true,
      sourcemap: false,
    },
  });
  return [findFolder, serviceWorker];
}
