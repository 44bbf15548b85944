import { allocate, asBits, asSymbols, type Numbers } from "./arrays.js";

/** A `DataView` of exactly these bytes. */
export function viewOf(bytes: ArrayBufferView): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Writes the 8 bits of `byte` at `at`. The product moves each bit of a nibble into a byte of its own. */
export function writeByte(bits: DataView, at: number, byte: number): void {
  bits.setInt32(at, (((byte >> 4) & 15) * 0x204081) & 0x1010101);
  bits.setInt32(at + 4, ((byte & 15) * 0x204081) & 0x1010101);
}

/** The inverse of `writeByte`. */
export function readByte(bits: DataView, at: number): number {
  return Math.imul((bits.getInt32(at) << 4) | bits.getInt32(at + 4), 0x1020408) >>> 24;
}

/**
 * Bytes to bits, most significant first.
 * @example unpackBits([0xa1]); // Uint8Array [1, 0, 1, 0, 0, 0, 0, 1]
 */
export function unpackBits(bytes: Numbers): Uint8Array {
  const input = asSymbols("bytes", bytes, 256);
  const bits = allocate(Uint8Array, 8 * input.length);
  const view = viewOf(bits);
  for (let i = 0; i < input.length; i++) writeByte(view, 8 * i, input[i]);
  return bits;
}

/**
 * Bits to bytes, most significant first. A last byte that is not full is filled with zeros.
 * @example packBits([1, 0, 1]); // Uint8Array [0xa0]
 */
export function packBits(bits: Numbers): Uint8Array {
  const input = asBits("bits", bits);
  const bytes = new Uint8Array(Math.ceil(input.length / 8));
  const whole = input.length >>> 3;
  const view = viewOf(input);
  for (let i = 0; i < whole; i++) bytes[i] = readByte(view, 8 * i);
  for (let i = 8 * whole; i < input.length; i++) bytes[whole] |= input[i] << (7 - (i & 7));
  return bytes;
}

/** At how many places two arrays of bits differ. */
export function hammingDistance(a: Uint8Array, b: Uint8Array): number {
  const [first, second] = [viewOf(a), viewOf(b)];
  let distance = 0;
  let i = 0;
  for (; i + 4 <= a.length; i += 4) {
    distance += Math.imul(first.getInt32(i, true) ^ second.getInt32(i, true), 0x1010101) >>> 24;
  }
  for (; i < a.length; i++) distance += a[i] ^ b[i];
  return distance;
}

/** The parity of the ones in a 32-bit word. */
export function parityOf(word: number): number {
  word ^= word >>> 16;
  word ^= word >>> 8;
  return (0x6996 >>> ((word ^ (word >>> 4)) & 15)) & 1;
}

export function countOnes(bits: number): number {
  bits -= (bits >>> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
