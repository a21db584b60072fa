import { WorkerError } from "../errors.js";
import { createClient } from "./client.js";

/** @import { Call, Client } from "./client.js" */

/**
 * A client that runs up to `size` calls at once, each alone in a worker. The others wait in order,
 * and a time limit only starts with its turn.
 * @param {number} size
 * @returns {Client}
 */
export function createPool(size) {
  const clients = Array.from({ length: Math.max(1, size) }, () => createClient());
  const idle = [...clients];
  /** @type {{ resolve: (client: Client) => void, reject: (error: Error) => void }[]} */
  const waiting = [];

  /** @param {Call} call */
  async function request(call) {
    /** @type {Client} */
    const client =
      idle.pop() ?? (await new Promise((resolve, reject) => waiting.push({ resolve, reject })));
    try {
      return await client.request(call);
    } finally {
      const next = waiting.shift();
      if (next) next.resolve(client);
      else idle.push(client);
    }
  }

  function terminate() {
    for (const { reject } of waiting.splice(0)) reject(new WorkerError("The pool was terminated."));
    for (const client of clients) client.terminate();
  }

  return { request, terminate };
}
