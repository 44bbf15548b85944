// Words in equal parts, each of which keeps its own values (Wadayama and Hagiwara, sections V-A and V-B).
import { blocksOf } from "../../../core/arrays.js";
import { lazy } from "../../../core/lazy.js";
import type { Backend } from "../../../wasm/backend.js";
import { blockDiagonal, cellsEqual, forAll } from "../constraints.js";
import { assignmentDecoder, sortingDecoder, type WordDecoder } from "../decoding/decoders.js";
import { everywhere, type Family } from "./family.js";
import { leastOf, sumOfSquares } from "./gaps.js";
import { allPermutations } from "./simple.js";

/** The word of the first part. If the parts of `initial` are shifts of one another, their samples can just be added. */
function sharedPartDecoder(initial: Float64Array, parts: number, backend: Backend): WordDecoder {
  const length = initial.length / parts;
  const isShifted = everywhere(
    initial,
    (value, i) => value - initial[i - (i % length)] === initial[i % length] - initial[0],
  );
  if (!isShifted) return assignmentDecoder(initial, parts, backend);
  const sort = sortingDecoder(initial.subarray(0, length), backend);
  // A power of two, which rounds nothing and keeps the sums finite.
  const weight = 1 / (1 << (32 - Math.clz32(parts)));
  return (samples) => {
    const sums = new Float64Array(samples.length / parts);
    for (let first = 0, at = 0; first < sums.length; first += length) {
      for (let part = 0; part < parts; part++) {
        for (let i = first; i < first + length; i++) sums[i] += weight * samples[at++];
      }
    }
    return sort(sums);
  };
}

/** Every part is reordered alike. */
export function repetitions(n: number, parts: number): Family {
  const length = n / parts;
  const shared = allPermutations(length);

  function repeat(words: Uint16Array, at: number, firstParts: Uint16Array, from: number): void {
    for (let offset = 0; offset < n; offset += length) {
      for (let i = 0; i < length; i++) words[at + offset + i] = offset + firstParts[from + i];
    }
  }

  return {
    ...shared,
    n,
    has: (word) => everywhere(word, (value, i) => (i < length ? value < length : value === word[i - length] + length)),
    unrank(index, word) {
      shared.unrank(index, word);
      repeat(word, 0, word, 0);
    },
    constraints: () => [
      ...blockDiagonal(n, length),
      ...forAll(n - length, (i) =>
        forAll(length, (j) => [cellsEqual([i % length, j], [i + length, i + length - (i % length) + j])]),
      ),
    ],
    distance: () => 2 * parts,
    squaredDistance: (initial) =>
      leastOf(length, (i) =>
        leastOf(i, (j) => 2 * sumOfSquares(parts, (part) => initial[part * length + i] - initial[part * length + j])),
      ),
    decoder(initial, backend) {
      const decode = sharedPartDecoder(initial, parts, backend);
      return (samples) => {
        const [firstParts, words] = [decode(samples), new Uint16Array(samples.length)];
        for (let block = 0; block * n < words.length; block++) repeat(words, block * n, firstParts, block * length);
        return words;
      };
    },
  };
}

/** Every part is any word of `family`. */
export function products(family: Family, parts: number): Family {
  const [length, n] = [family.n, family.n * parts];
  const piece = new Uint16Array(length);

  function pieceOf(word: ArrayLike<number>, part: number): Uint16Array {
    for (let i = 0; i < length; i++) piece[i] = word[part * length + i] - part * length;
    return piece;
  }

  return {
    n,
    size: lazy(() => family.size() ** BigInt(parts)),
    has: (word) =>
      everywhere(word, (value, i) => value - (value % length) === i - (i % length)) &&
      forAll(parts, (part) => [family.has(pieceOf(word, part))]).every(Boolean),
    rank(word) {
      let rank = 0n;
      for (let part = 0; part < parts; part++) rank = rank * family.size() + family.rank(pieceOf(word, part));
      return rank;
    },
    unrank(index, word) {
      for (let part = parts - 1; part >= 0; part--, index /= family.size()) {
        family.unrank(index % family.size(), piece);
        for (let i = 0; i < length; i++) word[part * length + i] = part * length + piece[i];
      }
    },
    constraints() {
      const own = family.constraints();
      const movedBy = (offset: number) => (term: readonly number[]) => [term[0] + offset, term[1] + offset, term[2]];
      return [
        ...blockDiagonal(n, length),
        ...forAll(parts, (part) => own.map((one) => ({ ...one, terms: one.terms.map(movedBy(part * length)) }))),
      ];
    },
    distance: () => family.distance(),
    squaredDistance: (initial) => leastOf(parts, (part) => family.squaredDistance(blocksOf(initial, length, part))),
    decoder(initial, backend) {
      const decoders = forAll(parts, (part) => [family.decoder(blocksOf(initial, length, part), backend)]);
      return (samples) => {
        const [words, own] = [new Uint16Array(samples.length), samples.slice(0, samples.length / parts)];
        decoders.forEach((decode, part) => {
          const offset = part * length;
          for (let first = offset, at = 0; first < words.length; first += n) {
            for (let i = 0; i < length; i++) own[at++] = samples[first + i];
          }
          const pieces = decode(own);
          for (let first = offset, at = 0; first < words.length; first += n) {
            for (let i = 0; i < length; i++) words[first + i] = offset + pieces[at++];
          }
        });
        return words;
      };
    },
  };
}
