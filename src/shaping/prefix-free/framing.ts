// Exactly k bits to n symbols. Codewords are parsed for as long as the bits that any of them could leave would still
// fit the symbols after it as plain digits; from then on, they are sent as such. Bits past the data are zeros.
import { blocksOf } from "../../core/arrays.js";
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";
import type { Blocks } from "./code.js";
import { CodewordReader, type Lookup } from "./lookup.js";
import { append, lengthAt, type Strings } from "./strings.js";

export interface Framing extends Blocks {
  readonly k: number;
  readonly n: number;
  /** floor(log2 radix): the bits in a plain symbol. */
  readonly plainBits: number;
  /** The length of the shortest codeword. */
  readonly shortest: number;
}

/** Whether a codeword comes next, with so many bits and symbols left. */
export function mayParse({ blockLength, plainBits, shortest }: Framing, bits: number, symbols: number): boolean {
  return symbols >= blockLength && bits - shortest <= plainBits * (symbols - blockLength);
}

export const framedEncode = kernel(
  binary,
  "framedEncode",
  ["out", "in", "table", "table", "table"],
  (frames, symbols: Uint8Array, bits: Uint8Array, framing: Framing, lookup: Lookup, phrases: Strings) => {
    const { k, n, plainBits } = framing;
    const reader = new CodewordReader(bits, lookup);
    for (let frame = 0, at = 0; frame < frames; frame++) {
      const bitsEnd = (frame + 1) * k;
      const end = at + n;
      reader.open(bitsEnd - k, bitsEnd);
      while (mayParse(framing, bitsEnd - reader.at, end - at)) at = append(symbols, at, phrases, reader.readCodeword());
      while (at < end) symbols[at++] = reader.readPlain(plainBits);
    }
  },
);

/** @returns Whether `encode` can give these symbols. */
function decodeFrame(bits: Uint8Array, symbols: Uint8Array, framing: Framing, codewords: Strings): boolean {
  const { blockLength, k, n, plainBits, radix } = framing;
  const { bytes, starts } = codewords;
  let read = 0;
  let at = 0;
  for (; mayParse(framing, k - at, n - read); read += blockLength) {
    let block = 0;
    for (let i = 0; i < blockLength; i++) block = block * radix + symbols[read + i];
    const length = lengthAt(codewords, block);
    if (length === 0) return false;
    if (at + length <= k) at = append(bits, at, codewords, block);
    else {
      for (let i = starts[block]; i < starts[block + 1]; i++) {
        if (at < k) bits[at++] = bytes[i];
        else if (bytes[i]) return false;
      }
    }
  }
  for (; read < n; read++) {
    if (symbols[read] >> plainBits) return false;
    for (let place = plainBits - 1; place >= 0; place--) {
      const bit = (symbols[read] >> place) & 1;
      if (at < k) bits[at++] = bit;
      else if (bit) return false;
    }
  }
  return true;
}

export const framedDecode = kernel(
  binary,
  "framedDecode",
  ["out", "out", "in", "table", "table"],
  (frames, bits: Uint8Array, valid: Uint8Array, symbols: Uint8Array, framing: Framing, codewords: Strings) => {
    for (let frame = 0; frame < frames; frame++) {
      const out = blocksOf(bits, framing.k, frame);
      valid[frame] = Number(decodeFrame(out, blocksOf(symbols, framing.n, frame), framing, codewords));
      if (!valid[frame]) out.fill(0);
    }
  },
);
