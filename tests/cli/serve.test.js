import assert from "node:assert/strict";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { createSiteServer } from "../../wasm/cli/site-server.js";
import { costwise, folderWith } from "./support.js";

test("serve prints its address, serves the site there, and ends on Ctrl-C", async (t) => {
  const running = costwise(["serve", "--port", "0"]);
  t.after(() => running.child.kill());
  const [address] = await Promise.race([
    once(running.child.stdout, "data"),
    running.then(({ stderr }) => [stderr]),
  ]);
  assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\/\n$/);
  assert.match(await (await fetch(address)).text(), /<title>Costwise/);

  const second = await costwise(["serve", "--port", new URL(address).port]);
  assert.equal(second.code, 1);
  assert.match(second.stderr, /is in use/);

  running.child.kill("SIGINT");
  assert.equal((await running).code, 0);
});

test("the server gives out the files in its folder and no others", async (t) => {
  const folder = folderWith({
    "site/index.html": "page",
    "site/a b.wasm": "module",
    "site-notes.txt": "beside",
  });
  symlinkSync(join(folder, "site-notes.txt"), join(folder, "site/link.txt"));
  const server = createSiteServer(join(folder, "site")).listen(0, "127.0.0.1");
  t.after(() => server.close());
  await once(server, "listening");

  // Unlike fetch, this sends the path as it is written.
  async function ask(path, method = "GET") {
    const target = { host: "127.0.0.1", port: server.address().port, path, method, agent: false };
    const [response] = await once(request(target).end(), "response");
    return [response.resume().statusCode, response.headers["content-type"]];
  }
  assert.deepEqual(await ask("/?embed"), [200, "text/html; charset=utf-8"]);
  assert.deepEqual(await ask("/a%20b.wasm"), [200, "application/wasm"]);
  for (const path of [
    "/missing",
    "/../site-notes.txt",
    "/..%2fsite-notes.txt",
    "/link.txt",
    "/%",
    "/%00",
  ]) {
    assert.equal((await ask(path))[0], 404, path);
  }
  assert.equal((await ask("/", "POST"))[0], 405);
});
