// Twins of src/shaping/sign-bit/switch.ts. Only the moves are scalar: vectors turn bits into symbols, and back.
import { int32At } from "../../core/memory";

@unmanaged
class SwitchTable {
  ask: i32;
  n: i32;
  owners: usize;
  sources: i32;
}

/** For each source, the address of its next bit; and from END on, where its word ends. */
const CURSORS = memory.data(2 * 4 * 64, 4);
const END = 4 * 64;

@inline
function hasBits(source: i32): bool {
  return int32At(CURSORS, source) != int32At(CURSORS + END, source);
}

function nearestTo(source: i32, sources: i32): i32 {
  for (let lower = source - 1, upper = source + 1; lower >= 0 || upper < sources; lower--, upper++) {
    if (lower >= 0 && hasBits(lower)) return lower;
    if (upper < sources && hasBits(upper)) return upper;
  }
  return unreachable();
}

/** Moves one block's bits from `words` to `dealt`, in the order of the symbols, or back. `isBack` is a constant. */
@inline
function route(dealt: usize, words: usize, symbols: usize, table: SwitchTable, isBack: bool): void {
  const owners = table.owners;
  const length = table.n / table.sources;
  for (let source = 0; source < table.sources; source++) {
    store<usize>(CURSORS + 4 * source, words + source * length);
    store<usize>(CURSORS + 4 * source, words + (source + 1) * length, END);
  }
  for (const end = symbols + table.n; symbols < end; symbols++, dealt++) {
    let source = i32(load<u8>(owners + load<u8>(symbols)));
    if (!hasBits(source)) source = nearestTo(source, table.sources);
    const place = load<usize>(CURSORS + 4 * source);
    store<usize>(CURSORS + 4 * source, place + 1);
    if (isBack) store<u8>(place, load<u8>(dealt));
    else store<u8>(dealt, load<u8>(place));
  }
}

export function switchWords(blocks: i32, symbols: usize, residues: usize, words: usize, table: SwitchTable): void {
  const count = blocks * table.n;
  for (let from = 0; from < count; from += table.n) route(symbols + from, words + from, residues + from, table, false);
  const quarter = i8x16.splat(i8(table.ask >> 2));
  const one = i8x16.splat(1);
  for (let i = 0; i < count; i += 16) {
    const residue = v128.load(residues + i);
    const top = v128.and(v128.xor(residue, i8x16.sub(v128.load(symbols + i), one)), quarter);
    v128.store(symbols + i, v128.or(residue, i8x16.add(top, top)));
  }
}

export function unswitchWords(blocks: i32, words: usize, symbols: usize, table: SwitchTable): void {
  const count = blocks * table.n;
  for (let from = 0; from < count; from += table.n) route(symbols + from, words + from, symbols + from, table, true);
  const half = i8x16.splat(i8(table.ask >> 1));
  for (let i = 0; i < count; i += 16) {
    const symbol = v128.load(words + i);
    const differs = v128.and(v128.xor(symbol, i8x16.add(symbol, symbol)), half);
    v128.store(words + i, i8x16.abs(i8x16.ne(differs, half)));
  }
}
