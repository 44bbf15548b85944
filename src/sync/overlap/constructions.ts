// The binary constructions of Blackburn et al.: for a longest overlap, a set of prefixes and a set of suffixes.
import { ShapecodeError } from "../../core/errors.js";
import { bestZeros, tailCount } from "../counts.js";
import { MAX_LENGTH } from "../words.js";
import { balancedSplit, doubledSets, optimalSplit } from "./doubling.js";
import { integersBelow, integerSet, tailSet, type WordSet } from "./sets.js";

export const constructionNames = ["doubling", "m-minimum", "zero-block", "optimal"] as const;

export type OverlapConstruction = (typeof constructionNames)[number];

/** What a construction may be told, and otherwise chooses. */
export interface Choices {
  m?: number;
  zeros?: number;
}

export interface Ends {
  prefixes: WordSet;
  suffixes: WordSet;
  choices?: Choices;
}

interface Construction {
  /** The least and the most that `maxOverlap` may be. */
  range: [number, number];
  build: (maxOverlap: number, given: Choices) => Ends;
}

function requireAtMost(name: string, value: number | undefined, most: number, rule: string): void {
  if (value === undefined || value <= most) return;
  throw new ShapecodeError("OUT_OF_RANGE", `overlapFreeCode: ${name} must be at most ${rule} = ${most}, got ${value}`);
}

function listed([prefixes, suffixes]: Int32Array[]): Ends {
  return { prefixes: integerSet(prefixes), suffixes: integerSet(suffixes) };
}

/** For each suffix, the least prefix that it overlaps: the least of its endings, each filled out with zeros. */
function leastOverlapped(maxOverlap: number): Int32Array {
  const least = new Int32Array(1 << maxOverlap);
  least[1] = 1;
  for (let half = 2; half < least.length; half *= 2) {
    for (let suffix = 2 * half - 1; suffix >= 0; suffix--) {
      least[suffix] = Math.min(suffix, 2 * least[suffix & (half - 1)]);
    }
  }
  return least;
}

function bestM(least: Int32Array): number {
  const histogram = new Int32Array(least.length / 2 + 1);
  for (let suffix = 0; suffix < least.length; suffix++) histogram[least[suffix]]++;
  let [best, bestSize] = [0, 0];
  for (let m = histogram.length - 1, suffixes = 0; m > 0; m--) {
    suffixes += histogram[m];
    if (m * suffixes >= bestSize) [best, bestSize] = [m, m * suffixes];
  }
  return best;
}

/** Construction 14: the first m integers, and every suffix that overlaps none of them. */
function mMinimum(maxOverlap: number, given: Choices): Ends {
  requireAtMost("m", given.m, 1 << (maxOverlap - 1), "2^(maxOverlap - 1)");
  const least = leastOverlapped(maxOverlap);
  const m = given.m ?? bestM(least);
  let count = 0;
  for (let suffix = 0; suffix < least.length; suffix++) if (least[suffix] >= m) least[count++] = suffix;
  return { prefixes: integersBelow(BigInt(m)), suffixes: integerSet(least.slice(0, count)), choices: { m } };
}

/** Construction 15: prefixes that begin with a run of zeros, and suffixes that have none. */
function zeroBlock(maxOverlap: number, given: Choices): Ends {
  requireAtMost("zeros", given.zeros, maxOverlap - 1, "maxOverlap - 1");
  const sizeOf = (zeros: number): bigint => tailCount(maxOverlap, 2, zeros) << BigInt(maxOverlap - zeros);
  const zeros = given.zeros ?? bestZeros(2 * maxOverlap, 2, maxOverlap - 1, sizeOf);
  const prefixes = integersBelow(1n << BigInt(maxOverlap - zeros));
  return { prefixes, suffixes: tailSet(maxOverlap, zeros), choices: { zeros } };
}

const constructions: Record<OverlapConstruction, Construction> = {
  doubling: { range: [1, 26], build: (maxOverlap) => listed(doubledSets(maxOverlap, balancedSplit)) },
  "m-minimum": { range: [1, 24], build: mMinimum },
  "zero-block": { range: [2, MAX_LENGTH / 2], build: zeroBlock },
  optimal: { range: [1, 12], build: (maxOverlap) => listed(doubledSets(maxOverlap, optimalSplit(maxOverlap))) },
};

export function construct(name: OverlapConstruction, maxOverlap: number, given: Choices): Ends {
  const { range, build } = constructions[name];
  const [least, most] = range;
  if (maxOverlap >= least && maxOverlap <= most) return build(maxOverlap, given);
  const problem = `overlapFreeCode: maxOverlap must be from ${least} to ${most} for "${name}", got ${maxOverlap}`;
  if (maxOverlap < least) throw new ShapecodeError("OUT_OF_RANGE", problem);
  throw new ShapecodeError("TOO_LARGE", `${problem}; "zero-block" lists no words, and goes up to ${MAX_LENGTH / 2}`);
}
