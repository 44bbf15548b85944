// SIMD twin of src/lattice/shells/addressing/descent.ts.
import { bitsAt, packInteger, unpackInteger } from "../../../core/integers";
import { aligned, clearVectors, int32At } from "../../../core/memory";
import { ROUNDER } from "../../lattices/cubic";

@unmanaged
export class Descent {
  addressPlace: i32;
  cells: usize;
  coordinates: usize;
  innerBits: i32;
  k: i32;
  lookups: usize;
  pairs: i32;
  reach: i32;
  stepCount: i32;
  steps: usize;
  turns: i32;
}

@unmanaged
class Step {
  count: i32;
  fan: i32;
  width: i32;
  extraBits: i32;
  forward: i32;
  backward: i32;
}

@inline
function stepAt(descent: Descent, index: i32): Step {
  return changetype<Step>(descent.steps + index * offsetof<Step>());
}

@inline
export function setInt32(array: usize, index: i32, value: i32): void {
  store<i32>(array + 4 * index, value);
}

/** Sets digits that are still 0. Whole limbs, so that a load always meets one earlier store. */
@inline
export function setField(label: usize, place: i32, value: u32): void {
  const at = label + 4 * (place >> 5);
  const digits = u64(value) << (place & 31);
  store<u32>(at, load<u32>(at) | u32(digits));
  store<u32>(at, load<u32>(at, 4) | u32(digits >> 32), 4);
}

@inline
function labelBytes(descent: Descent): usize {
  return aligned((descent.k >> 3) + 12);
}

/** Four symbols a pair, and then the label. */
export function descentWork(top: usize, descent: Descent): usize {
  return 16 * descent.pairs + labelBytes(descent);
}

@inline
function descend(symbols: usize, label: usize, descent: Descent): void {
  let end = descent.addressPlace;
  let turn = descent.pairs;
  for (let level = descent.stepCount - 1; level >= 0; level--) {
    const step = stepAt(descent, level);
    const count = step.count;
    const fan = step.fan;
    const width = step.width;
    const extra = max(step.extraBits, 0);
    const words = descent.lookups + 4 * step.forward;
    if (step.extraBits < 0) {
      for (let i = 0; i < count; i++) {
        setInt32(symbols, turn++, int32At(symbols, i) & 1);
        setInt32(symbols, i, int32At(symbols, i) >> 1);
      }
    }
    end -= count * extra;
    for (let i = count - 1, place = end; i >= 0; i--, place += extra) {
      let word = int32At(words, (int32At(symbols, i) << extra) | i32(bitsAt(label, place, extra)));
      if (fan == 2) store<u64>(symbols + 8 * i, u64(word >> width) | (u64(word & ~(-1 << width)) << 32));
      else for (let j = fan - 1; j >= 0; j--, word >>= width) setInt32(symbols, i * fan + j, word & ~(-1 << width));
    }
  }
}

@inline
function ascend(label: usize, symbols: usize, descent: Descent): bool {
  let end = descent.pairs * descent.innerBits - descent.turns;
  let turn = descent.pairs + descent.turns;
  for (let level = 0; level < descent.stepCount; level++) {
    const step = stepAt(descent, level);
    const count = step.count;
    const fan = step.fan;
    const width = step.width;
    const extra = max(step.extraBits, 0);
    const indices = descent.lookups + 4 * step.backward;
    end += count * extra;
    for (let i = 0, place = end - extra; i < count; i++, place -= extra) {
      let word = (int32At(symbols, i * fan) << width) | int32At(symbols, i * fan + 1);
      for (let j = 2; j < fan; j++) word = (word << width) | int32At(symbols, i * fan + j);
      const index = int32At(indices, word);
      if (index < 0) return false;
      setField(label, place, index & ~(-1 << extra));
      setInt32(symbols, i, index >> extra);
    }
    if (step.extraBits < 0) {
      for (let i = count - 1; i >= 0; i--) setInt32(symbols, i, 2 * int32At(symbols, i) + int32At(symbols, --turn));
    }
  }
  return true;
}

@inline
function writePoints(samples: usize, symbols: usize, label: usize, descent: Descent): void {
  const coordinates = descent.coordinates;
  const innerBits = descent.innerBits;
  const turns = descent.turns;
  let i = descent.pairs - 1;
  let place = 0;
  for (; i >= turns; i--, place += innerBits) {
    const point = (int32At(symbols, i) << innerBits) | i32(bitsAt(label, place, innerBits));
    v128.store(samples + 16 * i, v128.load(coordinates + 16 * point));
  }
  for (; i >= 0; i--, place += innerBits - 1) {
    const inner = 2 * i32(bitsAt(label, place, innerBits - 1)) + int32At(symbols, descent.pairs + i);
    v128.store(samples + 16 * i, v128.load(coordinates + 16 * ((int32At(symbols, i) << innerBits) | inner)));
  }
}

/** Writes the first limbs of the label whole, from a register. */
@inline
function readPoints(label: usize, symbols: usize, samples: usize, descent: Descent): bool {
  const innerBits = descent.innerBits;
  const turns = descent.turns;
  const reach = descent.reach;
  const center = descent.cells + 4 * (2 * reach + 1) * reach;
  const lowest = f64x2.splat(-reach);
  const highest = f64x2.splat(reach - 1);
  const rounder = v128.load(ROUNDER);
  let digits: u64 = 0;
  let filled = 0;
  let union = 0;
  for (let i = descent.pairs - 1; i >= 0; i--) {
    // What lies outside, and NaN, moves to the empty rim.
    const corner = f64x2.pmin(highest, f64x2.pmax(lowest, f64x2.floor(v128.load(samples + 16 * i))));
    const cell = f64x2.add(corner, rounder);
    const point = int32At(center, 2 * reach * i32x4.extract_lane(cell, 0) + i32x4.extract_lane(cell, 2));
    union |= point;
    setInt32(symbols, i, point >> innerBits);
    let inner = point & ~(-1 << innerBits);
    let count = innerBits;
    if (i < turns) {
      setInt32(symbols, descent.pairs + i, inner & 1);
      inner >>= 1;
      count--;
    }
    digits |= u64(inner) << filled;
    filled += count;
    if (filled >= 32) {
      store<u32>(label, u32(digits));
      label += 4;
      digits >>= 32;
      filled -= 32;
    }
  }
  store<u32>(label, u32(digits));
  return union >= 0;
}

@inline
export function encodeBlocks<Top>(
  blocks: i32,
  samples: usize,
  bits: usize,
  top: Top,
  descent: Descent,
  symbols: usize,
): void {
  const label = symbols + 16 * descent.pairs;
  clearVectors(label, labelBytes(descent));
  for (let block = 0; block < blocks; block++, bits += descent.k, samples += 16 * descent.pairs) {
    packInteger(label, bits, descent.k);
    top.choose(symbols, label, descent.addressPlace);
    descend(symbols, label, descent);
    writePoints(samples, symbols, label, descent);
  }
}

@inline
export function decodeBlocks<Top>(
  blocks: i32,
  bits: usize,
  valid: usize,
  samples: usize,
  top: Top,
  descent: Descent,
  symbols: usize,
): void {
  const label = symbols + 16 * descent.pairs;
  for (let block = 0; block < blocks; block++, bits += descent.k, samples += 16 * descent.pairs) {
    clearVectors(label, labelBytes(descent));
    const isSent =
      readPoints(label, symbols, samples, descent) &&
      ascend(label, symbols, descent) &&
      top.locate(label, descent.addressPlace, symbols);
    if (isSent) unpackInteger(bits, label, 0, descent.k);
    else clearVectors(bits, descent.k);
    store<u8>(valid + block, isSent);
  }
}
