// Software that reaches the site inside WebAssembly, where no bundler can see it.
import { readFileSync } from "node:fs";

/** @typedef {{ name: string, text: string }} Notice */

/** @param {string} path */
function read(path) {
  return readFileSync(new URL(path, import.meta.url), "utf8").trim();
}

/** @param {string} copyright */
export function mitLicence(copyright) {
  return `${copyright}\n\n${read("./mit.txt")}`;
}

/** @returns {Notice[]} */
export function compiledNotices() {
  const provenance = read("../node_modules/@viz-js/viz/lib/provenance.json");
  const graphvizSource = provenance.match(/https:[^"]*graphviz-[\d.]+\.tar\.gz/)?.[0];
  if (!graphvizSource) throw new Error("@viz-js/viz no longer says where its Graphviz is from.");
  return [
    { name: "MiniSat (in the solver)", text: read("./minisat.txt") },
    {
      name: "Emscripten runtime (in the solver and in @viz-js/viz)",
      text: mitLicence("Copyright (c) The Emscripten Authors"),
    },
    { name: "musl (in the Emscripten runtime)", text: read("./musl.txt") },
    {
      name: "libc++, libc++abi, libunwind and compiler-rt (in the Emscripten runtime)",
      text: "Parts of the LLVM Project, under the Apache License 2.0 with LLVM Exceptions:\nhttps://llvm.org/LICENSE.txt",
    },
    {
      name: "Unicode Character Database (an extract of it is in the solver)",
      text: read("./unicode.txt"),
    },
    {
      name: "Graphviz (in @viz-js/viz)",
      text: [
        "Copyright (c) AT&T and the Graphviz authors.",
        "Distributed in object form under the Eclipse Public License, without any warranty",
        "or liability on the part of its contributors: https://graphviz.org/license/",
        "Its source code, with the full licence, is available at",
        graphvizSource,
      ].join("\n"),
    },
    {
      name: "Expat (in @viz-js/viz)",
      text: mitLicence(
        "Copyright (c) 1998-2000 Thai Open Source Software Center Ltd and Clark Cooper\nCopyright (c) Expat maintainers",
      ),
    },
  ];
}
