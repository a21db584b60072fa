/** @param {unknown} value */
function isContainer(value) {
  return typeof value === "object" && value !== null;
}

/**
 * JSON with each flat object or array on one line, so that a diagram takes one line a node.
 * @param {unknown} value
 * @returns {string}
 */
export function jsonText(value, indent = "") {
  if (!isContainer(value) || !Object.values(value).some(isContainer)) return JSON.stringify(value);
  const inner = `${indent}  `;
  const members = Array.isArray(value)
    ? value.map((item) => jsonText(item, inner))
    : Object.entries(value)
        .filter(([, member]) => member !== undefined)
        .map(([key, member]) => `${JSON.stringify(key)}: ${jsonText(member, inner)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return `${open}\n${inner}${members.join(`,\n${inner}`)}\n${indent}${close}`;
}
