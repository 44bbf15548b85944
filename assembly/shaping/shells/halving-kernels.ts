// Twins of src/shaping/shells/halving-kernels.ts. Parts whose counts have two limbs stay in 64-bit registers.
import { isClear, packInteger, unpackInteger } from "../../core/integers";
import { aligned, clearVectors, int32At } from "../../core/memory";
import { addMultiple, addProduct, divide, isLess, subtract } from "./limbs";

@unmanaged
class Table {
  counts: usize;
  firstShell: i32;
  firsts: usize;
  k: i32;
  leaves: usize;
  lengths: usize;
  levels: i32;
  limbs: usize;
  n: i32;
  origins: usize;
  parts: i32;
  q: i32;
  ranks: usize;
  seconds: usize;
  symbols: usize;
  weights: usize;
}

@inline
function limbsOf(table: Table, row: i32): i32 {
  return int32At(table.limbs, row);
}

@inline
function countAt(table: Table, row: i32, weight: i32): usize {
  return table.counts + 4 * (int32At(table.origins, row) + weight * limbsOf(table, row));
}

/** Room for any number of the row, and at least a limb of 0 after it. */
@inline
function numberBytes(table: Table, row: i32): usize {
  return aligned(4 * limbsOf(table, row) + 8);
}

@inline
function splitAt(weight: i32, turn: i32): i32 {
  return (weight >> 1) + (((turn >> 1) ^ ((turn & 1) - 1)) + 1);
}

/** The weight before each position, the index, a number for each part on the way down, and room to multiply or divide. */
export function halvingWork(table: Table): usize {
  return aligned(4 * table.n + 16) + (table.parts + 2) * numberBytes(table, table.parts) + 32;
}

function encodeShort(symbols: usize, table: Table, part: i32, weight: i32, index: u64): void {
  while (part > 0) {
    const first = int32At(table.firsts, part);
    part = int32At(table.seconds, part);
    const firsts = countAt(table, first, 0);
    const seconds = countAt(table, part, weight);
    let split = splitAt(weight, 0);
    for (let turn = 1; ; split = splitAt(weight, turn++)) {
      const words = load<u64>(firsts + 8 * split) * load<u64>(seconds - 8 * split);
      if (index < words) break;
      index -= words;
    }
    const divisor = load<u64>(seconds - 8 * split);
    const high = index / divisor;
    encodeShort(symbols, table, first, split, high);
    symbols += int32At(table.lengths, first);
    weight -= split;
    index -= high * divisor;
  }
  store<u8>(symbols, load<u8>(table.symbols + int32At(table.leaves, weight) + usize(index)));
}

/** Uses up `index`, and the work space from `free` on. */
function encodePart(symbols: usize, table: Table, part: i32, weight: i32, index: usize, free: usize): void {
  const limbs = limbsOf(table, part);
  if (limbs == 2) return encodeShort(symbols, table, part, weight, load<u64>(index));
  const first = int32At(table.firsts, part);
  const second = int32At(table.seconds, part);
  const bytes = numberBytes(table, part);
  let split = splitAt(weight, 0);
  for (let turn = 1; ; split = splitAt(weight, turn++)) {
    clearVectors(free, bytes);
    addSplit(free, table, part, weight, split, free + bytes);
    if (isLess(index, free, limbs)) break;
    subtract(index, free, limbs);
  }
  clearVectors(free, bytes);
  divide(free, index, limbs, countAt(table, second, weight - split), limbsOf(table, second), free + bytes);
  encodePart(symbols, table, first, split, free, free + bytes);
  encodePart(symbols + int32At(table.lengths, first), table, second, weight - split, index, free);
}

/** Adds the number of parts whose first half has the weight `split`. */
function addSplit(total: usize, table: Table, part: i32, weight: i32, split: i32, free: usize): void {
  const first = int32At(table.firsts, part);
  const second = int32At(table.seconds, part);
  const seconds = countAt(table, second, weight - split);
  addProduct(total, countAt(table, first, split), limbsOf(table, first), seconds, limbsOf(table, second), free);
}

export function halvingEncode(blocks: i32, symbols: usize, bits: usize, table: Table, index: usize): void {
  const starts = table.parts;
  const limbs = limbsOf(table, starts);
  const bytes = numberBytes(table, starts);
  for (let block = 0; block < blocks; block++, symbols += table.n, bits += table.k) {
    clearVectors(index, bytes);
    packInteger(index, bits, table.k);
    let level = 0;
    for (let span = table.levels; span > 1; span -= span >> 1) {
      if (!isLess(index, countAt(table, starts, level + (span >> 1)), limbs)) level += span >> 1;
    }
    subtract(index, countAt(table, starts, level), limbs);
    encodePart(symbols, table, table.parts - 1, level, index, index + bytes);
  }
}

/** @param totals - For each position from `symbols` on, the weight before it. */
function decodeShort(symbols: usize, totals: usize, table: Table, part: i32): u64 {
  let index: u64 = 0;
  while (part > 0) {
    const first = int32At(table.firsts, part);
    const middle = int32At(table.lengths, first);
    const weight = int32At(totals, int32At(table.lengths, part)) - load<i32>(totals);
    const own = int32At(totals, middle) - load<i32>(totals);
    part = int32At(table.seconds, part);
    const firsts = countAt(table, first, 0);
    const seconds = countAt(table, part, weight);
    for (let turn = 1, split = splitAt(weight, 0); split != own; split = splitAt(weight, turn++)) {
      index += load<u64>(firsts + 8 * split) * load<u64>(seconds - 8 * split);
    }
    index += decodeShort(symbols, totals, table, first) * load<u64>(seconds - 8 * own);
    symbols += middle;
    totals += 4 * middle;
  }
  return index + load<u8>(table.ranks + load<u8>(symbols));
}

/** Writes the index of a part into the zeros at `index`. */
function decodePart(index: usize, symbols: usize, totals: usize, table: Table, part: i32, free: usize): void {
  if (limbsOf(table, part) == 2) return store<u64>(index, decodeShort(symbols, totals, table, part));
  const first = int32At(table.firsts, part);
  const second = int32At(table.seconds, part);
  const middle = int32At(table.lengths, first);
  const weight = int32At(totals, int32At(table.lengths, part)) - load<i32>(totals);
  const own = int32At(totals, middle) - load<i32>(totals);
  decodePart(index, symbols + middle, totals + 4 * middle, table, second, free);
  const bytes = numberBytes(table, first);
  clearVectors(free, bytes);
  decodePart(free, symbols, totals, table, first, free + bytes);
  const seconds = countAt(table, second, weight - own);
  addProduct(index, free, limbsOf(table, first), seconds, limbsOf(table, second), free + bytes);
  for (let turn = 1, split = splitAt(weight, 0); split != own; split = splitAt(weight, turn++)) {
    addSplit(index, table, part, weight, split, free);
  }
}

/** @returns Whether the word lies in one of the shells. */
function decodeBlock(index: usize, symbols: usize, totals: usize, table: Table): bool {
  let weight = 0;
  store<i32>(totals, 0);
  for (let i = 0; i < table.n; i++) {
    weight += int32At(table.weights, load<u8>(symbols + i));
    if (weight >= table.levels) return false;
    store<i32>(totals + 4 * i, weight, 4);
  }
  if (weight < table.firstShell) return false;
  const starts = table.parts;
  clearVectors(index, numberBytes(table, starts));
  decodePart(index, symbols, totals, table, table.parts - 1, index + numberBytes(table, starts));
  addMultiple(index, countAt(table, starts, weight), limbsOf(table, starts), 1);
  return true;
}

export function halvingDecode(blocks: i32, bits: usize, valid: usize, symbols: usize, table: Table, work: usize): void {
  const index = work + aligned(4 * table.n + 16);
  for (let block = 0; block < blocks; block++, bits += table.k, symbols += table.n) {
    const isValid =
      decodeBlock(index, symbols, work, table) && isClear(index, table.k, 32 * limbsOf(table, table.parts));
    store<u8>(valid + block, u8(isValid));
    if (isValid) unpackInteger(bits, index, 0, table.k);
    else clearVectors(bits, table.k);
  }
}
