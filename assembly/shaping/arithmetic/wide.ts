// Twin of src/shaping/arithmetic/coders/wide.ts, a block at a time: SIMD has no product that is wide enough.
import { addLongAt, clearedInteger, inputInteger, longBitsAt, writePoint } from "./point";
import { CodingTable } from "./table";

const LIMB_BITS = 30;

/** floor(width counts / 2^60), for the counts of the symbols below `symbol`. */
@inline
function boundary(width: u64, table: CodingTable, row: usize, symbol: i32): u64 {
  if (symbol == 0) return 0;
  if (symbol == table.q) return width;
  const low = u64(load<u32>(row + 8 * symbol - 8));
  const high = u64(load<u32>(row + 8 * symbol - 4));
  const upper = width >> LIMB_BITS;
  const lower = width - (upper << LIMB_BITS);
  return upper * high + ((upper * low + lower * high + ((lower * low) >> LIMB_BITS)) >> LIMB_BITS);
}

@inline
function rowOf(table: CodingTable, state: i32, left: i32): usize {
  return table.edges + 8 * (table.q - 1) * table.row(state, left, table.sampleScale(left));
}

/** The doublings that bring a width into [2^61, 2^62). */
@inline
function shiftOf(width: u64): i32 {
  return i32(clz(width)) - 2;
}

export function encodeWide(symbols: usize, bits: usize, table: CodingTable, work: usize): void {
  const input = inputInteger(work, bits, table.k);
  let width: u64 = 1;
  let value: u64 = 0;
  for (let i = 0, state = table.start, place = table.k; i < table.n; i++) {
    const shift = shiftOf(width);
    place -= shift;
    width <<= shift;
    value = (value << shift) | longBitsAt(input, place, shift);
    const row = rowOf(table, state, table.n - i);
    let symbol = 0;
    let low: u64 = 0;
    let high = boundary(width, table, row, 1);
    for (let a = 2; a <= table.q; a++) {
      // All ones if `high` is at or below the value. A branch would be a coin toss.
      const passed = u64(i64(high - value - 1) >> 63);
      low += (high - low) & passed;
      high += (boundary(width, table, row, a) - high) & passed;
      symbol -= i32(passed);
    }
    store<u8>(symbols + i, symbol);
    state = table.after(state, symbol);
    value -= low;
    width = high - low;
  }
}

export function decodeWide(bits: usize, symbols: usize, table: CodingTable, work: usize): bool {
  const start = clearedInteger(work, table.depth);
  let width: u64 = 1;
  let place = table.depth;
  for (let i = 0, state = table.start; ; i++) {
    const shift = shiftOf(width);
    place -= shift;
    width <<= shift;
    if (i == table.n) break;
    const symbol = i32(load<u8>(symbols + i));
    const row = rowOf(table, state, table.n - i);
    const low = boundary(width, table, row, symbol);
    width = boundary(width, table, row, symbol + 1) - low;
    if (width == 0) return false;
    addLongAt(start, place, low);
    state = table.after(state, symbol);
  }
  return writePoint(bits, table.k, start, table.depth, place, width);
}
