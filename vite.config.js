import { defineConfig } from "vite";
import { offline } from "./web/bundling/offline.js";
import { contentSecurityPolicy } from "./web/bundling/policy.js";
import { sharedConfig } from "./web/bundling/shared-config.js";
import { singleFile } from "./web/bundling/single-file.js";

// `--mode quick` leaves out the service worker and the single file.
export default defineConfig(({ mode }) => ({
  ...sharedConfig,
  worker: { format: "es" },
  build: { ...sharedConfig.build, outDir: "../dist", emptyOutDir: true, assetsInlineLimit: 0 },
  plugins: [contentSecurityPolicy(), mode !== "quick" && [offline(), singleFile()]],
}));
