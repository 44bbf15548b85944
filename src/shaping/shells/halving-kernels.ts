// Divide-and-conquer shell mapping. Only the few long parts at the top need bigints; the rest fit doubles.
import { blocksOf } from "../../core/arrays.js";
import { bigintFromBits, bigintToBits } from "../../core/math/bigints.js";
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";
import { type HalvingTable, splitAt } from "./halving.js";

/** A table with its rows read out of their limbs. */
interface Reader {
  readonly table: HalvingTable;
  readonly rows: bigint[][];
  /** The first rows, for as long as all their counts are exact in a double. */
  readonly shortRows: Float64Array[];
}

const readers = /* @__PURE__ */ new WeakMap<HalvingTable, Reader>();

function readLimbs(limbs: Uint32Array): bigint {
  return BigInt(`0x${limbs.reduce((hex, limb) => limb.toString(16).padStart(8, "0") + hex, "")}`);
}

function readerOf(table: HalvingTable): Reader {
  const known = readers.get(table);
  if (known) return known;
  const { counts, levels, limbs, origins } = table;
  const rows = Array.from(origins, (origin, row) =>
    Array.from({ length: levels }, (_, level) => readLimbs(blocksOf(counts.subarray(origin), limbs[row], level))),
  );
  const shortRows = rows
    .filter((row, part) => part < table.parts && row.every((count) => count <= Number.MAX_SAFE_INTEGER))
    .map((row) => Float64Array.from(row, Number));
  const reader = { table, rows, shortRows };
  readers.set(table, reader);
  return reader;
}

function encodeShort(
  symbols: Uint8Array,
  at: number,
  reader: Reader,
  part: number,
  weight: number,
  index: number,
): void {
  const { table, shortRows } = reader;
  if (part === 0) {
    symbols[at] = table.symbols[table.leaves[weight] + index];
    return;
  }
  const first = table.firsts[part];
  const second = table.seconds[part];
  for (let turn = 0; ; turn++) {
    const split = splitAt(weight, turn);
    const seconds = shortRows[second][weight - split];
    const words = shortRows[first][split] * seconds;
    if (index < words) {
      const high = Math.floor(index / seconds);
      encodeShort(symbols, at, reader, first, split, high);
      encodeShort(symbols, at + table.lengths[first], reader, second, weight - split, index - high * seconds);
      return;
    }
    index -= words;
  }
}

function encodePart(
  symbols: Uint8Array,
  at: number,
  reader: Reader,
  part: number,
  weight: number,
  index: bigint,
): void {
  const { table, rows, shortRows } = reader;
  if (part < shortRows.length) {
    encodeShort(symbols, at, reader, part, weight, Number(index));
    return;
  }
  const [first, second] = [table.firsts[part], table.seconds[part]];
  for (let turn = 0; ; turn++) {
    const split = splitAt(weight, turn);
    const seconds = rows[second][weight - split];
    const words = rows[first][split] * seconds;
    if (index < words) {
      encodePart(symbols, at, reader, first, split, index / seconds);
      encodePart(symbols, at + table.lengths[first], reader, second, weight - split, index % seconds);
      return;
    }
    index -= words;
  }
}

/** @param totals - For each position, the weight of the symbols before it. */
function decodeShort(symbols: Uint8Array, totals: Float64Array, at: number, reader: Reader, part: number): number {
  const { table, shortRows } = reader;
  if (part === 0) return table.ranks[symbols[at]];
  const first = table.firsts[part];
  const second = table.seconds[part];
  const middle = at + table.lengths[first];
  const weight = (totals[at + table.lengths[part]] - totals[at]) | 0;
  const own = (totals[middle] - totals[at]) | 0;
  let index = decodeShort(symbols, totals, at, reader, first) * shortRows[second][weight - own];
  for (let turn = 0, split; (split = splitAt(weight, turn)) !== own; turn++) {
    index += shortRows[first][split] * shortRows[second][weight - split];
  }
  return index + decodeShort(symbols, totals, middle, reader, second);
}

function decodePart(symbols: Uint8Array, totals: Float64Array, at: number, reader: Reader, part: number): bigint {
  const { table, rows, shortRows } = reader;
  if (part < shortRows.length) return BigInt(decodeShort(symbols, totals, at, reader, part));
  const [first, second] = [table.firsts[part], table.seconds[part]];
  const middle = at + table.lengths[first];
  const [weight, own] = [totals[at + table.lengths[part]] - totals[at], totals[middle] - totals[at]];
  let index = decodePart(symbols, totals, at, reader, first) * rows[second][weight - own];
  for (let turn = 0, split; (split = splitAt(weight, turn)) !== own; turn++) {
    index += rows[first][split] * rows[second][weight - split];
  }
  return index + decodePart(symbols, totals, middle, reader, second);
}

export const halvingEncode = kernel(
  binary,
  "halvingEncode",
  ["out", "in", "table"],
  (blocks, symbols: Uint8Array, bits: Uint8Array, table: HalvingTable) => {
    const { k, levels, n, parts } = table;
    const reader = readerOf(table);
    const starts = reader.rows[parts];
    for (let block = 0; block < blocks; block++) {
      const index = bigintFromBits(blocksOf(bits, k, block));
      let level = 0;
      for (let span = levels; span > 1; span -= span >> 1) if (starts[level + (span >> 1)] <= index) level += span >> 1;
      encodePart(symbols, block * n, reader, parts - 1, level, index - starts[level]);
    }
  },
);

export const halvingDecode = kernel(
  binary,
  "halvingDecode",
  ["out", "out", "in", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, symbols: Uint8Array, table: HalvingTable) => {
    const { firstShell, k, levels, n, parts, weights } = table;
    const reader = readerOf(table);
    const totals = new Float64Array(n + 1);
    const inputs = 1n << BigInt(k);
    for (let block = 0; block < blocks; block++) {
      const word = blocksOf(symbols, n, block);
      for (let i = 0; i < n; i++) totals[i + 1] = totals[i] + weights[word[i]];
      const hasShell = totals[n] >= firstShell && totals[n] < levels;
      const index = hasShell ? reader.rows[parts][totals[n]] + decodePart(word, totals, 0, reader, parts - 1) : inputs;
      valid[block] = Number(index < inputs);
      bigintToBits(valid[block] ? index : 0n, blocksOf(bits, k, block));
    }
  },
);
