// The bits of a block as one integer, in little-endian limbs of 32 bits. A digit's `place` is its power of two.
import { readByte, writeByte } from "../../../core/bits.js";

/** With room for a field to reach past the leading digit. */
export function emptyLabel(k: number): Int32Array {
  return new Int32Array((k >> 5) + 3);
}

/** `count` <= 31 digits, from `place` upward. */
export function fieldAt(label: Int32Array, place: number, count: number): number {
  const limb = place >> 5;
  return ((label[limb] >>> place) | ((label[limb + 1] << 1) << ~place)) & ~(-1 << count);
}

/** Sets digits that are still 0. */
export function setField(label: Int32Array, place: number, value: number): void {
  const limb = place >> 5;
  label[limb] |= value << place;
  label[limb + 1] |= (value >>> 1) >>> ~place;
}

/** Reads the `k` bits from `from` on, most significant first. */
export function packLabel(label: Int32Array, bits: DataView, from: number, k: number): void {
  for (let limb = 0, end = from + k; end > from; limb++, end -= 32) {
    let value = 0;
    let at = Math.max(from, end - 32);
    for (; (end - at) & 7; at++) value = (value << 1) | bits.getUint8(at);
    for (; at < end; at += 8) value = (value << 8) | readByte(bits, at);
    label[limb] = value;
  }
}

export function unpackLabel(bits: DataView, from: number, k: number, label: Int32Array): void {
  let place = 0;
  for (; place + 8 <= k; place += 8) writeByte(bits, from + k - 8 - place, (label[place >> 5] >> place) & 255);
  for (; place < k; place++) bits.setUint8(from + k - 1 - place, (label[place >> 5] >> place) & 1);
}
