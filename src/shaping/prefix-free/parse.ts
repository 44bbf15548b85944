// Parsing and its inverse, where lengths vary. Each call takes one piece of input, so the count of blocks is 1. It
// stops where the input or the room runs out, clears the rest of the room, and leaves [read, written] in `progress`.
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";
import type { Blocks } from "./code.js";
import { CodewordReader, type Lookup } from "./lookup.js";
import { append, lengthAt, type Strings } from "./strings.js";

/** Reads the codewords that start within `length` bits and end within `reach`, with zeros past the bits. */
export const parseCodewords = kernel(
  binary,
  "parseCodewords",
  ["out", "out", "in", "table", "table", "number", "number", "number"],
  (
    _,
    symbols: Uint8Array,
    progress: Int32Array,
    bits: Uint8Array,
    lookup: Lookup,
    phrases: Strings,
    room: number,
    length: number,
    reach: number,
  ) => {
    const reader = new CodewordReader(bits, lookup);
    reader.open(0, length);
    let read = 0;
    let written = 0;
    while (read < length && written + phrases.longest <= room) {
      const block = reader.readCodeword();
      if (reader.at > reach) break;
      read = reader.at;
      written = append(symbols, written, phrases, block);
    }
    symbols.fill(0, written);
    progress.set([read, written]);
  },
);

/** Writes the codeword of each block within `length` words. It also stops at a block that has none. */
export const writeCodewords = kernel(
  binary,
  "writeCodewords",
  ["out", "out", "in", "table", "table", "number", "number"],
  (
    _,
    bits: Uint8Array,
    progress: Int32Array,
    words: Uint16Array,
    { blockLength, radix }: Blocks,
    codewords: Strings,
    room: number,
    length: number,
  ) => {
    let read = 0;
    let written = 0;
    for (; read + blockLength <= length && written + codewords.longest <= room; read += blockLength) {
      let block = 0;
      for (let i = 0; i < blockLength; i++) block = block * radix + words[read + i];
      if (lengthAt(codewords, block) === 0) break;
      written = append(bits, written, codewords, block);
    }
    bits.fill(0, written);
    progress.set([read, written]);
  },
);
