// The search for codewords in a stream. One ends n - zeros symbols after the latest run of zeros, unless it is a 0.
import { asIntegers } from "../../core/arrays.js";
import { binary } from "../../wasm/binaries/sync.js";
import { kernel } from "../../wasm/kernel.js";

/** Received numbers as bytes. `strays` lists the places of those that are none, for which 255 stands in. */
export function asReceived(name: string, values: unknown): { symbols: Uint8Array; strays: number[] } {
  const strays: number[] = [];
  if (values instanceof Uint8Array) return { symbols: values, strays };
  const integers = asIntegers(name, values);
  const symbols = new Uint8Array(integers);
  for (let i = 0; i < symbols.length; i++) {
    if (symbols[i] === integers[i]) continue;
    symbols[i] = 255;
    strays.push(i);
  }
  return { symbols, strays };
}

/** The zeros just seen, and the place among the next symbols at which a word is due to end, or -1. */
export function searchState(): Int32Array {
  return Int32Array.of(0, -1);
}

/** Sets `ends` to 1 where the last n symbols are a codeword, and to 0 elsewhere. A block is one symbol. */
export const findWords = kernel(
  binary,
  "findWords",
  ["out", "in", "state", "number", "number", "number"],
  (count, ends: Uint8Array, symbols: Uint8Array, state: Int32Array, n: number, q: number, zeros: number) => {
    let run = state[0];
    let due = state[1];
    ends.fill(0);
    for (let i = 0; i < count; i++) {
      const symbol = symbols[i];
      run = (run + 1) & ((symbol - 1) >> 31);
      if (run >= zeros) due = i + n - zeros;
      else if (symbol >= q) due = -1;
      else if (i === due && symbol > 0) ends[i] = 1;
    }
    state[0] = Math.min(run, zeros);
    state[1] = Math.max(-1, due - count);
  },
);
