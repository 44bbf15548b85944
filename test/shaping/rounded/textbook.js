// The paper's trellis by columns and levels, in bigint and with every column stored.
import { range } from "../../support/data.js";

function roundDown(count, mantissaBits) {
  const dropped = BigInt(Math.max(0, count.toString(2).length - mantissaBits));
  return (count >> dropped) << dropped;
}

/** `columns[j][level]`, or nothing if some count passes the sum of its successors. */
export function textbookTrellis({ n, levels, weights, mantissaBits, initialHeight, initialWidth, slope, shift }) {
  const height = initialHeight + slope * (initialWidth - 1);
  const finalWidth = n + 1 - (levels - initialHeight) / slope;
  const columns = [];
  for (let j = n; j >= 0; j--) {
    const low = levels - initialHeight - slope * (n - j);
    const high = Math.max(levels - 1 - slope * (n - initialWidth + 1 - j), Math.min(slope * j, height - 1));
    const isShifted = shift && j <= n - initialWidth - shift.stored && j >= finalWidth - 1;
    const sums = range(levels).map((level) => {
      if (level < low || level > high) return 0n;
      return j === n ? 1n : weights.reduce((total, weight) => total + (columns[j + 1][level + weight] ?? 0n), 0n);
    });
    columns[j] = sums.map((total, level) =>
      isShifted
        ? (columns[j + shift.period][level + slope * shift.period] ?? 0n) << BigInt(shift.bits)
        : roundDown(total, mantissaBits),
    );
    if (columns[j].some((count, level) => count > sums[level])) return undefined;
  }
  return columns;
}

export function textbookWord(columns, weights, index) {
  let level = 0;
  return columns.slice(1).map((column) => {
    let symbol = 0;
    for (; index >= (column[level + weights[symbol]] ?? 0n); symbol++) index -= column[level + weights[symbol]] ?? 0n;
    level += weights[symbol];
    return symbol;
  });
}
