import { defineConfig } from "vite";
import { thirdPartyNotices } from "./notices/plugin.js";
import { offline } from "./web/bundling/offline.js";
import { contentSecurityPolicy } from "./web/bundling/policy.js";
import { sharedConfig } from "./web/bundling/shared-config.js";
import { singleFile } from "./web/bundling/single-file.js";

const notices = thirdPartyNotices();

// `--mode quick` leaves out the service worker and the single file.
export default defineConfig(({ mode }) => ({
  ...sharedConfig,
  worker: { format: "es", plugins: notices.worker },
  build: { ...sharedConfig.build, outDir: "../dist", emptyOutDir: true, assetsInlineLimit: 0 },
  plugins: [notices.site, contentSecurityPolicy(), mode !== "quick" && [offline(), singleFile()]],
}));
