// Reads codewords by table. The first table takes up to 11 bits, and a longer codeword goes on through others of up to 8.
import { readByte, viewOf } from "../../core/bits.js";
import type { Leaf } from "./codewords.js";

export interface Lookup {
  /**
   * All tables, end to end. An entry is 16 block + the bits that its codeword takes of the index, or else
   * ~(16 start + width) of the table for the bits that follow.
   */
  readonly entries: Int32Array;
  /** The bits that index the first table. */
  readonly width: number;
}

const FIRST_WIDTH = 11;
const LATER_WIDTH = 8;

export function lookupOf(leaves: readonly Leaf[]): Lookup {
  const entries: number[] = [];

  /** Adds the table of the leaves from `from` up to `to`, which share `depth` bits, and gives its width. */
  function addTable(from: number, to: number, depth: number): number {
    let width = 0;
    for (let i = from; i < to; i++) width = Math.max(width, leaves[i].codeword.length - depth);
    width = Math.min(width, depth === 0 ? FIRST_WIDTH : LATER_WIDTH);
    let at = entries.length;
    entries.length += 1 << width;
    for (let i = from, next; i < to; i = next) {
      const { block, codeword } = leaves[i];
      const length = codeword.length - depth;
      next = i + 1;
      if (length <= width) {
        entries.fill(16 * block + length, at, (at += 1 << (width - length)));
      } else {
        const index = codeword.slice(depth, depth + width);
        while (next < to && leaves[next].codeword.startsWith(index, depth)) next++;
        const start = entries.length;
        entries[at++] = ~(16 * start + addTable(i, next, depth + width));
      }
    }
    return width;
  }

  const width = addTable(0, leaves.length, 0);
  return { entries: Int32Array.from(entries), width };
}

export class CodewordReader {
  /** The next bit. */
  at = 0;
  #end = 0;
  /** The bits from `at` on, the first at the top, and how many they are. */
  #window = 0;
  #held = 0;
  readonly #bits: DataView;
  readonly #entries: Int32Array;
  readonly #width: number;

  constructor(bits: Uint8Array, { entries, width }: Lookup) {
    this.#bits = viewOf(bits);
    this.#entries = entries;
    this.#width = width;
  }

  /** Starts on the bits from `at` up to `end`. Past them, it reads zeros. */
  open(at: number, end: number): void {
    this.at = at;
    this.#end = end;
    this.#held = 0;
  }

  #fill(): void {
    const bits = this.#bits;
    const at = this.at;
    let window = 0;
    if (at + 32 <= this.#end) for (let i = 0; i < 32; i += 8) window = (window << 8) | readByte(bits, at + i);
    else for (let i = 0; at + i < this.#end; i++) window |= bits.getUint8(at + i) << (31 - i);
    this.#window = window;
    this.#held = 32;
  }

  #peek(count: number): number {
    if (this.#held < count) this.#fill();
    return this.#window >>> (32 - count);
  }

  #skip(count: number): void {
    this.at += count;
    this.#window <<= count;
    this.#held -= count;
  }

  /** The number that the next 1 to 8 bits spell. */
  readPlain(count: number): number {
    const value = this.#peek(count);
    this.#skip(count);
    return value;
  }

  /** The block of the next codeword. */
  readCodeword(): number {
    let width = this.#width;
    let entry = this.#entries[this.#peek(width)];
    while (entry < 0) {
      this.#skip(width);
      width = ~entry & 15;
      entry = this.#entries[(~entry >> 4) + this.#peek(width)];
    }
    this.#skip(entry & 15);
    return entry >> 4;
  }
}
