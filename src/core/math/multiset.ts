// Lexicographic rank and unrank of the words of one composition (Gültekin et al., Log-CCDM, Algorithm 1).
//
// A step on the whole count costs as much for many symbols as for one, so steps are gathered into runs:
// after a run, `scale` times the count of words passed over is size * passed, and of those left size * kept.
import { bitLength } from "./bigints.js";
import { sum } from "../arrays.js";

const RUN_LENGTH = 64;

class Run {
  passed = 0n;
  kept = 1n;
  scale = 1n;

  /** Takes one `symbol` out of `counts`, which hold `left` symbols, `below` of them smaller. */
  take(counts: number[], symbol: number, below: number, left: number): void {
    this.passed = this.passed * BigInt(left) + this.kept * BigInt(below);
    this.kept *= BigInt(counts[symbol]--);
    this.scale *= BigInt(left);
  }
}

/** The rank of `word` among the `size` words of `composition`, or undefined if it is not one of them. */
export function rankMultiset(composition: readonly number[], size: bigint, word: Uint8Array): bigint | undefined {
  const counts = [...composition];
  let rank = 0n;
  for (let start = 0; start < word.length; start += RUN_LENGTH) {
    const run = new Run();
    for (let i = start; i < Math.min(start + RUN_LENGTH, word.length); i++) {
      if (!(counts[word[i]] > 0)) return undefined;
      let below = 0;
      for (let a = 0; a < word[i]; a++) below += counts[a];
      run.take(counts, word[i], below, word.length - i);
    }
    rank += (size * run.passed) / run.scale;
    size = (size * run.kept) / run.scale;
  }
  return rank;
}

/**
 * Writes symbols from `start` for as long as the leading bits of rank / size decide them, and at least one.
 * @returns Where it stopped.
 */
function unrankRun(run: Run, counts: number[], rank: bigint, size: bigint, word: Uint8Array, start: number): number {
  const dropped = BigInt(Math.max(0, bitLength(size) - 8 * RUN_LENGTH));
  const doubt = dropped > 0n ? 1n : 0n;
  // rank / size lies in [low / lowWidth, high / highWidth].
  let [low, lowWidth] = [rank >> dropped, (size >> dropped) + doubt];
  let [high, highWidth] = [(rank >> dropped) + doubt, size >> dropped];
  const end = Math.min(start + RUN_LENGTH, word.length);
  for (let i = start; i < end; i++) {
    const left = BigInt(word.length - i);
    const slot = Number(i === start ? (rank * left) / size : (low * left) / lowWidth);
    let [symbol, below] = [0, 0];
    while (below + counts[symbol] <= slot) below += counts[symbol++];
    const count = BigInt(counts[symbol]);
    [low, lowWidth] = [low * left - lowWidth * BigInt(below), lowWidth * count];
    [high, highWidth] = [high * left - highWidth * BigInt(below), highWidth * count];
    if (i > start && high >= highWidth) return i;
    word[i] = symbol;
    run.take(counts, symbol, below, word.length - i);
    if (low < 0n) low = 0n;
  }
  return end;
}

/** The word of that rank among the `size` words of `composition`. */
export function unrankMultiset(composition: readonly number[], size: bigint, rank: bigint): Uint8Array {
  const counts = [...composition];
  const word = new Uint8Array(sum(counts));
  for (let start = 0; start < word.length;) {
    const run = new Run();
    start = unrankRun(run, counts, rank, size, word, start);
    rank -= (size * run.passed) / run.scale;
    size = (size * run.kept) / run.scale;
  }
  return word;
}
