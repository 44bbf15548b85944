// One deletion or insertion in construction II (Heymann et al., section V). Words count from 0, so the odd ones are T
// words. Their first two symbols sum to 3, and their middle two never do.
import { binary } from "../../wasm/binaries/permutation.js";
import { kernel } from "../../wasm/kernel.js";
import { coreNumber, type Cores } from "./subsets.js";

/**
 * The first of three words of which one holds the slip. Past a deletion, or counting back from the end past an
 * insertion, the middle of a T word is seen where its head should be.
 */
function firstSuspect(received: Uint8Array, from: number, words: number, slip: number): number {
  let word = slip < 0 ? 1 : words - 1;
  for (const head = slip < 0 ? from : from + 1; word > 0 && word < words; word -= 2 * slip) {
    if (received[head + 4 * word] + received[head + 4 * word + 1] !== 3) break;
  }
  return slip < 0 ? word - 2 : word;
}

/**
 * Copies words `first` up to `end` from where `from` would be word 0.
 * @returns Their subsets, summed in bits 0 and 1 for R and in bit 2 for T, added to `sums`. That is -1, and stays so,
 * once a word is not of its strand.
 */
function copyWords(
  block: Uint8Array,
  to: number,
  received: Uint8Array,
  from: number,
  first: number,
  end: number,
  sums: number,
  cores: Cores,
): number {
  for (let word = first; word < end && sums >= 0; word++) {
    const subset = coreNumber(received, from + 4 * word, cores) >> 2;
    if (subset >> 2 !== (word & 1)) return -1;
    sums = word & 1 ? sums ^ ((subset & 1) << 2) : (sums & 4) | ((sums + subset) & 3);
    for (let i = 4 * word; i < 4 * word + 4; i++) block[to + i] = received[from + i];
  }
  return sums;
}

/** Whether the 4 + slip symbols at `at` are the word `number` with one symbol lost or gained. */
function isSlipOf(received: Uint8Array, at: number, slip: number, number: number, { words }: Cores): boolean {
  const kept = slip < 0 ? 3 : 4;
  let same = 0;
  while (same < kept && received[at + same] === words[4 * number + same]) same++;
  for (let i = same + 4 - kept; i < 4; i++) if (received[at + i + slip] !== words[4 * number + i]) return false;
  return true;
}

function repairSlip(
  block: Uint8Array,
  to: number,
  received: Uint8Array,
  from: number,
  words: number,
  slip: number,
  cores: Cores,
): boolean {
  const suspect = firstSuspect(received, from, words, slip);
  const first = Math.max(0, suspect);
  const end = Math.min(words, suspect + 3);
  let outside = copyWords(block, to, received, from, 0, first, 0, cores);
  outside = copyWords(block, to, received, from + slip, end, words, outside, cores);
  for (let word = first; word < end; word++) {
    let sums = copyWords(block, to, received, from, first, word, outside, cores);
    sums = copyWords(block, to, received, from + slip, word + 1, end, sums, cores);
    // The other strand must be in order as it is.
    if (sums < 0 || (sums & (word & 1 ? 3 : 4)) !== 0) continue;
    const subset = word & 1 ? 4 + (sums >> 2) : -sums & 3;
    for (let number = 4 * subset; number < 4 * subset + 4; number++) {
      if (!isSlipOf(received, from + 4 * word, slip, number, cores)) continue;
      for (let i = 0; i < 4; i++) block[to + 4 * word + i] = cores.words[4 * number + i];
      return true;
    }
  }
  return false;
}

/** Turns blocks of n + slip symbols, for a slip of -1 or 1, into blocks of n whose sums are 0, or else into zeros. */
export const repairSlips = kernel(
  binary,
  "repairSlips",
  ["out", "in", "table", "number", "number"],
  (blocks, symbols: Uint8Array, received: Uint8Array, cores: Cores, n: number, slip: number) => {
    for (let block = 0; block < blocks; block++) {
      const isRepaired = repairSlip(symbols, block * n, received, block * (n + slip), n >> 2, slip, cores);
      if (!isRepaired) symbols.fill(0, block * n, (block + 1) * n);
    }
  },
);
