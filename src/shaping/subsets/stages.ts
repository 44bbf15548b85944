// Between the words of one stage and the next: a mask marks one symbol, and the rest is the word without it.
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";

/**
 * Puts `symbol` where the masks have a 1, and the rests elsewhere. A mask has a 0 for each symbol of its rest.
 * `words` may be `masks`.
 */
export const insertSymbol = kernel(
  binary,
  "insertSymbol",
  ["out", "in", "in", "number", "number"],
  (blocks, words: Uint8Array, masks: Uint8Array, rests: Uint8Array, n: number, symbol: number) => {
    let i = 0;
    for (let at = 0; at < rests.length; i++) {
      const isTaken = masks[i];
      words[i] = rests[at] ^ ((rests[at] ^ symbol) & -isTaken);
      at += 1 - isTaken;
    }
    words.fill(symbol, i, blocks * n);
  },
);

/** The inverse. A word that does not hold `symbol` just `weight` times gets a rest of zeros. */
export const removeSymbol = kernel(
  binary,
  "removeSymbol",
  ["out", "out", "in", "number", "number", "number"],
  (blocks, masks: Uint8Array, rests: Uint8Array, words: Uint8Array, n: number, symbol: number, weight: number) => {
    for (let block = 0; block < blocks; block++) {
      const end = (block + 1) * (n - weight);
      let at = block * (n - weight);
      for (let i = block * n; i < (block + 1) * n; i++) {
        const isTaken = Number(words[i] === symbol);
        masks[i] = isTaken;
        if (at < end) rests[at] = words[i];
        at += 1 - isTaken;
      }
      if (at !== end) rests.fill(0, end - (n - weight), end);
    }
  },
);
