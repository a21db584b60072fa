// Names what a browser lacks. It is a plain script in old syntax, apart from the bundle, so that it
// still runs where the bundle cannot even be parsed.
(function () {
  /** Whether a module whose one function has this body is valid. */
  function accepts(/** @type {number[]} */ body) {
    const start = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0];
    const code = [10, body.length + 4, 1, body.length + 2, 0].concat(body, 11);
    return WebAssembly.validate(new Uint8Array(start.concat(code)));
  }

  const splatAndDrop = [65, 0, 253, 15, 26];
  const tryAndCatchAll = [6, 64, 25, 11];
  const missing = [];
  if (typeof WebAssembly !== "object") missing.push("WebAssembly");
  else {
    if (!accepts(splatAndDrop)) missing.push("WebAssembly SIMD");
    if (!accepts(tryAndCatchAll)) missing.push("WebAssembly exceptions");
  }
  if (typeof Worker !== "function") missing.push("Web Workers");
  if (typeof CompressionStream !== "function") missing.push("compression streams");
  if (typeof HTMLDialogElement !== "function") missing.push("dialogs");
  if (!("adoptedStyleSheets" in document)) missing.push("constructed style sheets");
  if (!window.CSS || !CSS.supports("container-type", "size")) missing.push("CSS container queries");
  if (missing.length === 0) return;

  const message = document.createElement("p");
  message.id = "unsupported";
  message.className = "empty";
  message.setAttribute("role", "alert");
  message.textContent =
    "Costwise cannot run here, because this browser lacks " +
    missing.join(", ") +
    ". A current Chrome, Edge, Firefox or Safari has all that it needs.";
  document.body.appendChild(message);
})();
