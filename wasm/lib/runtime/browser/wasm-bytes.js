// Alone in its file so that a build without separate files can replace it.
export async function wasmBytes() {
  const response = await fetch(new URL("../../../generated/costwise.wasm", import.meta.url));
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  return response.arrayBuffer();
}
