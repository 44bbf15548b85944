// The reader of src/shaping/prefix-free/lookup.ts. There is one, so its fields are those of the module.
import { int32At } from "../../core/memory";

@unmanaged
export class Lookup {
  entries: usize;
  width: i32;
}

const REVERSE = memory.data<u8>([15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);

let end: usize = 0;
/** The next bits, the first at the top. They end `held` bits on, at `filled`. */
let window: u64 = 0;
let held: i32 = 0;
let filled: usize = 0;

@inline
export function open(bits: usize, length: i32): void {
  filled = bits;
  end = bits + length;
  held = 0;
}

/** The bits that are yet to be read; negative once zeros past them have been. */
@inline
export function bitsLeft(): i32 {
  return i32(end - filled) + held;
}

@inline
function sixteenAt(bits: usize): u64 {
  return u64(i8x16.bitmask(i16x8.shl(i8x16.swizzle(v128.load(bits), v128.load(REVERSE)), 7)));
}

function fill(): void {
  const left = bitsLeft();
  const at = filled - held;
  filled = at + 64;
  held = 64;
  window = 0;
  if (left <= 0) return;
  window = (sixteenAt(at) << 48) | (sixteenAt(at + 16) << 32) | (sixteenAt(at + 32) << 16) | sixteenAt(at + 48);
  if (left < 64) window &= u64(-1) << (64 - left);
}

@inline
function peek(count: i32): i32 {
  if (held < count) fill();
  return i32(window >> (64 - count));
}

@inline
function skip(count: i32): void {
  window <<= count;
  held -= count;
}

@inline
export function readPlain(count: i32): i32 {
  const value = peek(count);
  skip(count);
  return value;
}

@inline
export function readCodeword(lookup: Lookup): i32 {
  let width = lookup.width;
  let entry = int32At(lookup.entries, peek(width));
  while (entry < 0) {
    skip(width);
    width = ~entry & 15;
    entry = int32At(lookup.entries, (~entry >> 4) + peek(width));
  }
  skip(entry & 15);
  return entry >> 4;
}
