/** @typedef {never} Client */
export function borrowClient(signal, use) {
  return use(undefined);
}
