import { fileURLToPath } from "node:url";

/**
 * What the site and the single file have in common.
 * @satisfies {import("vite").UserConfig}
 */
export const sharedConfig = {
  root: fileURLToPath(new URL("..", import.meta.url)),
  base: "./",
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  // Graphviz is one large chunk, and only the layout worker loads it.
  build: {
    chunkSizeWarningLimit: 2000,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
};
