/** @import { TradeOff } from "#library" */

/** Prices this close to a tie between two strategies might give either. */
const MARGIN = 1e-6;

/**
 * A price at which a point of the curve is best, with as few digits as is safe. On a whole and
 * proved curve, any price will do that lies between the slopes to the point's two neighbours.
 * @param {TradeOff} curve
 * @param {number} at
 */
export function roundPrice({ points, complete }, at) {
  const { price } = points[at];
  if (!complete || !points.every(({ proved }) => proved)) return price;
  const slopeBefore = (/** @type {number} */ index) =>
    (points[index].testCost - points[index - 1].testCost) /
    (points[index - 1].mistakeChance - points[index].mistakeChance);
  const low = at > 0 ? slopeBefore(at) : 0;
  const high = at + 1 < points.length ? slopeBefore(at + 1) : Infinity;
  const middle = high === Infinity ? 2 * low : (low + high) / 2;
  for (let digits = 1; digits <= 6; digits++) {
    const round = Number(middle.toPrecision(digits));
    if (round > low * (1 + MARGIN) && round < high * (1 - MARGIN)) return round;
  }
  return price;
}
