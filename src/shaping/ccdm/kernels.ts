// Arithmetic coding of one composition (Pikus, Sec. 2.3.1): a symbol's probability is what is left of its count, over
// what is left of the word.
import { sum } from "../../core/arrays.js";
import { binary } from "../../wasm/binaries/ccdm.js";
import { kernel } from "../../wasm/kernel.js";
import { mappingOf } from "../arithmetic/coders/coder.js";
import { type CountModel, finiteCoder, type Precision } from "../arithmetic/coders/finite.js";
import type { Mapping } from "../matcher.js";
import { safeInputLength } from "./input-length.js";

/** Above this, the error of a boundary in a double would outgrow the coder's guard bit. */
export const MAX_CODER_PRECISION = 47;

export interface CcdmTable extends Precision {
  readonly composition: Int32Array;
  readonly k: number;
  readonly n: number;
  readonly q: number;
}

/** `k` must be safe for `precision`, and that at most `MAX_CODER_PRECISION`. */
export function ccdmTable(composition: readonly number[], precision: number, k: number): CcdmTable {
  const n = sum(composition);
  // Rounding cuts a width to no less than a quarter of its share, and the coder keeps at most 53 more places.
  const depth = safeInputLength(composition, Infinity) + 2 * n + 64;
  return { composition: Int32Array.from(composition), depth, k, n, q: composition.length, widthBits: precision + 1 };
}

class CompositionModel implements CountModel {
  total = 0;
  private readonly composition: Int32Array;
  private readonly sums: Int32Array;

  constructor(composition: Int32Array) {
    this.composition = composition;
    this.sums = new Int32Array(composition.length);
  }

  restart(): void {
    this.total = 0;
    for (let a = 0; a < this.sums.length; a++) this.sums[a] = this.total += this.composition[a];
  }

  through(symbol: number): number {
    return this.sums[symbol];
  }

  take(symbol: number): void {
    const { sums } = this;
    for (let a = symbol; a < sums.length; a++) sums[a]--;
    this.total--;
  }
}

const twinOf = (table: CcdmTable): Mapping =>
  mappingOf(finiteCoder(new CompositionModel(table.composition), table), table);

export const ccdmEncode = kernel(
  binary,
  "ccdmEncode",
  ["out", "in", "table"],
  (blocks, symbols: Uint8Array, bits: Uint8Array, table: CcdmTable) => twinOf(table).encode(blocks, symbols, bits),
);

export const ccdmDecode = kernel(
  binary,
  "ccdmDecode",
  ["out", "out", "in", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, symbols: Uint8Array, table: CcdmTable) =>
    twinOf(table).decode(blocks, bits, valid, symbols),
);
