/** A link may give a share as "5%", and any other way as 0.05. */
export function percentOf(/** @type {number | string} */ share) {
  const percent = parseFloat(String(share)) * (String(share).includes("%") ? 1 : 100);
  return Number(percent.toPrecision(12));
}
