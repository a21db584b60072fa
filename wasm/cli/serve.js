import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { FileError } from "./files.js";
import { print, say } from "./output.js";
import { createSiteServer } from "./site-server.js";

/** @import { Server } from "node:http" */
/** @import { AddressInfo } from "node:net" */

const SITE = fileURLToPath(new URL("../../dist", import.meta.url));
const HOST = "127.0.0.1";
/** Browsers keep saved work by address, so the port stays the same whenever it can. */
const USUAL_PORT = 8137;
const ANY_FREE_PORT = 0;

/**
 * @param {Server} server
 * @param {number | undefined} port
 * @returns {Promise<void>}
 */
async function listen(server, port) {
  try {
    await once(server.listen(port ?? USUAL_PORT, HOST), "listening");
  } catch (error) {
    if (port === undefined) return listen(server, ANY_FREE_PORT);
    const { code } = /** @type {NodeJS.ErrnoException} */ (error);
    const problem = code === "EADDRINUSE" ? "is in use" : `cannot be opened (${code})`;
    throw new FileError(`Port ${port} ${problem}. Choose another with --port.`);
  }
}

/** @type {import("./command.js").Command} */
export const command = {
  operands: "",
  options: {
    port: {
      type: "integer",
      min: 0,
      max: 65535,
      help: `The port on ${HOST}: by default ${USUAL_PORT} if it is free, and with 0 any free one`,
    },
  },
  examples: ["costwise serve", "costwise serve --port 3000"],

  async run({ options, signal }) {
    if (!existsSync(join(SITE, "index.html"))) {
      throw new FileError(`${SITE}: The site has not been built. Run scripts/build.`);
    }
    const server = createSiteServer(SITE);
    await listen(server, /** @type {number | undefined} */ (options.port));
    const { port } = /** @type {AddressInfo} */ (server.address());
    await print(`http://${HOST}:${port}/\n`);
    say("Costwise is at that address. Ctrl-C stops it.");
    if (!signal.aborted) await once(signal, "abort");
    server.close();
    server.closeAllConnections();
  },
};
