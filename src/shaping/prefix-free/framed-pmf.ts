// How often each symbol occurs in the frames of framing.ts. It follows the distribution of the bits that have been
// read, codeword by codeword where a frame may run out of data or turn to plain symbols, and in long strides elsewhere.
import { powerOfTwo } from "../../core/math/portable.js";
import { normalize } from "../../info/pmf.js";
import type { PrefixCode } from "./code.js";
import { type Framing, mayParse } from "./framing.js";

/** The chances that `least`, `least` + 1, ... bits have been read. */
interface Spread {
  readonly least: number;
  readonly chances: Float64Array;
}

/** Tails below this are dropped. All of them together stay under the rounding of the result. */
const NEGLIGIBLE = 1e-22;

const mostOf = ({ least, chances }: Spread): number => least + chances.length - 1;

function trimmed(least: number, chances: Float64Array): Spread {
  let [from, to] = [0, chances.length];
  while (from < to && chances[from] < NEGLIGIBLE) from++;
  while (from < to && chances[to - 1] < NEGLIGIBLE) to--;
  return { least: least + from, chances: chances.subarray(from, to) };
}

function convolve(spread: Spread, stride: Spread): Spread {
  const before = spread.chances;
  const after = new Float64Array(before.length + stride.chances.length);
  stride.chances.forEach((chance, shift) => {
    if (chance > 0) for (let i = 0; i < before.length; i++) after[shift + i] += chance * before[i];
  });
  return trimmed(spread.least + stride.least, after);
}

/** What a frame holds on average. */
interface Usage {
  /** Entry r counts the codewords that start with r bits of data left. The last also counts those with more. */
  readonly parsed: Float64Array;
  /** Entry r counts the plain symbols that hold r bits of data. */
  readonly plain: Float64Array;
}

function usageOf(framing: Framing, { bits, codewords }: PrefixCode): Usage {
  const { blockLength, k, n, plainBits, shortest } = framing;
  const [parsed, plain] = [new Float64Array(bits.longest + 1), new Float64Array(plainBits + 1)];
  const lengths = new Float64Array(bits.longest + 1);
  for (const codeword of codewords) if (codeword !== null) lengths[codeword.length] += powerOfTwo(-codeword.length);
  /** Entry i is what 2^i codewords read. */
  const strides = [trimmed(0, lengths)];

  /** Counts the rest of a frame that has no more data to parse, or no room for it. */
  function finish(chance: number, left: number, symbols: number): void {
    const blocks = left === 0 ? Math.floor(symbols / blockLength) : 0;
    const [whole, rest] = [Math.floor(left / plainBits), left % plainBits];
    parsed[0] += chance * blocks;
    plain[plainBits] += chance * whole;
    if (rest > 0) plain[rest] += chance;
    plain[0] += chance * (symbols - blocks * blockLength - Math.ceil(left / plainBits));
  }

  /** Whether every frame goes on for 2^level codewords of data. */
  function isClear(spread: Spread, symbols: number, level: number): boolean {
    const before = (1 << level) - 1;
    if (!mayParse(framing, k - spread.least - before * shortest, symbols - before * blockLength)) return false;
    strides[level] ??= convolve(strides[level - 1], strides[level - 1]);
    return mostOf(spread) + mostOf(strides[level]) <= k;
  }

  for (let symbols = n, spread = trimmed(0, Float64Array.of(1)); ;) {
    const { least, chances } = spread;
    for (let i = 0; i < chances.length; i++) {
      const left = Math.max(0, k - least - i);
      if (left > 0 && mayParse(framing, left, symbols)) continue;
      finish(chances[i], left, symbols);
      chances[i] = 0;
    }
    spread = trimmed(least, chances);
    if (spread.chances.length === 0) return { parsed, plain };
    let level = 0;
    while (isClear(spread, symbols, level + 1)) level++;
    let unhindered = 0;
    for (let i = 0; i < chances.length; i++) {
      const left = k - least - i;
      if (left >= bits.longest) unhindered += chances[i];
      else if (left > 0) parsed[left] += chances[i] * (1 << level);
    }
    parsed[bits.longest] += unhindered * (1 << level);
    spread = convolve(spread, strides[level]);
    symbols -= blockLength << level;
  }
}

export function framedPmf(framing: Framing, code: PrefixCode): number[] {
  const { bits, codewords, phrases } = code;
  const { parsed, plain } = usageOf(framing, code);
  const counts = new Array<number>(framing.radix).fill(0);
  codewords.forEach((codeword, block) => {
    if (codeword === null) return;
    // With less data left than its length, a codeword is read if the data matches and it has only zeros after that.
    let uses = 0;
    for (let left = codeword.lastIndexOf("1") + 1; left <= bits.longest; left++) {
      uses += parsed[left] * powerOfTwo(-Math.min(left, codeword.length));
    }
    for (let i = phrases.starts[block]; i < phrases.starts[block + 1]; i++) counts[phrases.bytes[i]] += uses;
  });
  plain.forEach((uses, held) => {
    for (let data = 0; data < 1 << held; data++) counts[data << (framing.plainBits - held)] += uses / (1 << held);
  });
  return normalize(counts);
}
