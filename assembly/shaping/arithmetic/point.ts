// The long end of an arithmetic coder: a multi-word integer that holds the input point, or the start of an interval.
import { addAt, bitsAt, isClear, packInteger, unpackInteger } from "../../core/integers";
import { aligned, clearVectors } from "../../core/memory";

/** Zeros below an integer, which an encoder reads once its input is used up. */
const MARGIN: usize = 16;

/** The room for an integer of `places` bits and its margins. */
@inline
export function integerBytes(places: i32): usize {
  return aligned(places >> 3) + 3 * MARGIN;
}

/** The integer 0 in `room`. */
@inline
export function clearedInteger(room: usize, places: i32): usize {
  clearVectors(room, integerBytes(places));
  return room + MARGIN;
}

/** The integer of k input bits in `room`. */
@inline
export function inputInteger(room: usize, bits: usize, k: i32): usize {
  const integer = clearedInteger(room, k);
  packInteger(integer, bits, k);
  return integer;
}

/** `count` < 64 bits from `place` upward, which may lie any way below the integer. */
@inline
export function longBitsAt(integer: usize, place: i32, count: i32): u64 {
  const from = max(place, -64);
  const lower = min(count, 32);
  return bitsAt(integer, from, lower) | (bitsAt(integer, from + lower, count - lower) << lower);
}

@inline
export function addLongAt(integer: usize, place: i32, value: u64): void {
  addAt(integer, place, value & 0xffffffff);
  addAt(integer, place + 32, value >> 32);
}

/**
 * Writes the last input point in an interval, and says whether there is one. The interval begins at `start`, an integer
 * of `depth` places, and is `width` units of `place` wide.
 */
export function writePoint(bits: usize, k: i32, start: usize, depth: i32, place: i32, width: u64): bool {
  const inputPlace = depth - k;
  addLongAt(start, place, width - 1);
  unpackInteger(bits, start, inputPlace, k);
  if (inputPlace < place) {
    // Only an unproven k has points closer together than a unit.
    memory.fill(bits + depth - place, 1, place - inputPlace);
    return true;
  }
  return longBitsAt(start, place, min(62, inputPlace - place)) < width && isClear(start, place + 62, inputPlace);
}

@inline
export function markBlock(bits: usize, k: i32, valid: usize, isValid: bool): void {
  store<u8>(valid, u8(isValid));
  if (!isValid) clearVectors(bits, k);
}
