// Digits of mixed radices, the first highest, to and from bits. The last digits whose radices are powers of two are
// plain fields of bits, so only the others, if any, need long division.
import { sum } from "../../core/arrays.js";
import { bitsFor } from "../../core/codebook.js";
import { bigintFromBits, bigintToBits, bitLength } from "../../core/math/bigints.js";

/** A run of digits: one that fits a double, or two halves. */
interface Run {
  readonly from: number;
  readonly to: number;
  readonly size: bigint;
  readonly halves?: readonly [Run, Run];
}

function runOf(radices: Int32Array, from: number, to: number): Run {
  let size = 1;
  for (let i = from; i < to && Number.isSafeInteger(size); i++) size *= radices[i];
  if (Number.isSafeInteger(size)) return { from, to, size: BigInt(size) };
  const middle = (from + to) >> 1;
  const halves = [runOf(radices, from, middle), runOf(radices, middle, to)] as const;
  return { from, to, size: halves[0].size * halves[1].size, halves };
}

export class Numbering {
  readonly size: bigint;
  /** floor(log2 size). */
  readonly k: number;
  readonly #radices: Int32Array;
  readonly #head: Run;
  /** The bits of each digit after the head. */
  readonly #widths: Int32Array;
  readonly #fieldBits: number;

  constructor(radices: Int32Array) {
    let head = radices.length;
    while (head > 0 && (radices[head - 1] & (radices[head - 1] - 1)) === 0) head--;
    this.#radices = radices;
    this.#head = runOf(radices, 0, head);
    this.#widths = radices.subarray(head).map((radix) => 31 - Math.clz32(radix));
    this.#fieldBits = sum(this.#widths);
    this.size = this.#head.size << BigInt(this.#fieldBits);
    this.k = bitsFor(this.size);
  }

  #split(digits: Int32Array, value: bigint, { from, to, halves }: Run): void {
    if (halves) {
      const high = value / halves[1].size;
      this.#split(digits, high, halves[0]);
      this.#split(digits, value - high * halves[1].size, halves[1]);
      return;
    }
    for (let i = to - 1, rest = Number(value); i >= from; i--) {
      digits[i] = rest % this.#radices[i];
      rest = (rest - digits[i]) / this.#radices[i];
    }
  }

  #join(digits: Int32Array, { from, to, halves }: Run): bigint {
    if (halves) return this.#join(digits, halves[0]) * halves[1].size + this.#join(digits, halves[1]);
    let value = 0;
    for (let i = from; i < to; i++) value = value * this.#radices[i] + digits[i];
    return BigInt(value);
  }

  /** Takes k bits, or k + 1 that spell a number below the size. */
  toDigits(digits: Int32Array, bits: Uint8Array): void {
    const [widths, first] = [this.#widths, this.#head.to];
    let at = bits.length - this.#fieldBits;
    if (first > 0) this.#split(digits, bigintFromBits(bits.subarray(0, at)), this.#head);
    for (let i = 0; i < widths.length; i++) {
      let digit = 0;
      for (const end = at + widths[i]; at < end; at++) digit = (digit << 1) | bits[at];
      digits[first + i] = digit;
    }
  }

  /** Fills k or k + 1 bits, and says whether they hold the number. */
  toBits(bits: Uint8Array, digits: Int32Array): boolean {
    const [widths, first] = [this.#widths, this.#head.to];
    const headBits = bits.length - this.#fieldBits;
    for (let i = 0, at = headBits; i < widths.length; i++) {
      for (let place = widths[i] - 1; place >= 0; place--) bits[at++] = (digits[first + i] >> place) & 1;
    }
    if (first === 0 && headBits === 0) return true;
    const head = this.#join(digits, this.#head);
    const fits = bitLength(head) <= headBits;
    bigintToBits(fits ? head : 0n, bits.subarray(0, headBits));
    return fits;
  }
}
