// The set X = sum q^i C_i of Buglia and Lopes, eq. 14. Its digits are the messages of the levels, the lowest first.
import { blocksOf, sum } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import type { Code } from "../../../core/kinds.js";
import { Places } from "../../../core/places.js";
import { Random } from "../../../core/random.js";
import { requireWholeMessage } from "../../../fec/ordered-statistics/decoder.js";
import { modulo } from "../box.js";
import type { Coding } from "../cosets.js";
import { carryingLifts, type Lift } from "./carries.js";
import { type DecoderSetting, type LevelDecoder, levelDecoder } from "./decoders.js";
import { alphabetOf } from "./linear-code.js";

interface Level {
  readonly k: number;
  /** Where its message starts among the digits. */
  readonly first: number;
  /** q^level. */
  readonly weight: number;
  readonly message: Places;
  readonly lift: Lift;
  readonly decode: LevelDecoder;
}

/** If a code is not within the next, at most half of its words are. */
const NESTING_TRIALS = 48;

function requireChain(codes: readonly Code[], q: number): void {
  const random = new Random(1);
  codes.forEach((code, level) => {
    const mismatch = (fault: string): ShapecodeError =>
      new ShapecodeError("MISMATCH", `voronoiCode: codes[${level}] must ${fault}`);
    requireWholeMessage("voronoiCode", code);
    if (alphabetOf(code) !== q) throw mismatch(`be a code over q = ${q}, got one over ${alphabetOf(code)}`);
    if (level === 0) return;
    const below = codes[level - 1];
    if (code.n !== below.n) throw mismatch(`have the length of the others, ${below.n}, got ${code.n}`);
    const words = below.encode(new Uint8Array(NESTING_TRIALS * below.k).map(() => random.below(q)));
    for (let trial = 0; trial < NESTING_TRIALS; trial++) {
      if (!code.isCodeword(blocksOf(words, code.n, trial))) throw mismatch(`hold codes[${level - 1}], to be nested`);
    }
  });
}

export function multilevelCoding({
  codes,
  q,
  carries,
  ...setting
}: { codes: readonly Code[]; q: number; carries: boolean } & DecoderSetting): Coding {
  requireChain(codes, q);
  const { n } = codes[0];
  const lifts = carries
    ? carryingLifts(q, codes)
    : codes.map(
        (code): Lift =>
          (messages) =>
            code.encode(messages),
      );
  const weightOf = (level: number): number => (level === 0 ? 1 : q * weightOf(level - 1));
  const period = weightOf(codes.length);
  const levels = codes.map((code, level): Level => ({
    k: code.k,
    first: sum(codes.slice(0, level).map(({ k }) => k)),
    weight: weightOf(level),
    message: new Places(code.informationPositions, n),
    lift: lifts[level],
    decode: levelDecoder(code, weightOf(level), setting),
  }));

  function addLevel(known: Int32Array, lifted: Uint8Array | Int32Array, weight: number): void {
    if (carries) for (let i = 0; i < known.length; i++) known[i] = modulo(known[i] + weight * lifted[i], period);
    else for (let i = 0; i < known.length; i++) known[i] += weight * lifted[i];
  }

  /** Takes the levels off in turn, and gives their sum. `wordsOf` gets the sum of those below. */
  function peel(digits: Int32Array[], wordsOf: (level: Level, known: Int32Array) => Uint8Array): Int32Array {
    const known = new Int32Array(digits.length * n);
    for (const level of levels) {
      const words = wordsOf(level, known);
      const messages = level.message.gather(words);
      digits.forEach((own, word) => own.set(blocksOf(messages, level.k, word), level.first));
      addLevel(known, carries ? level.lift(messages) : words, level.weight);
    }
    return known;
  }

  return {
    periods: new Int32Array(n).fill(period),
    radices: new Int32Array(sum(codes.map(({ k }) => k))).fill(q),
    pointsOf(digits) {
      const points = new Int32Array(digits.length * n);
      for (const { k, first, weight, lift } of levels) {
        const messages = new Uint8Array(digits.length * k);
        digits.forEach((own, word) => messages.set(own.subarray(first, first + k), word * k));
        addLevel(points, lift(messages), weight);
      }
      return points;
    },
    digitsOf(digits, points) {
      peel(digits, ({ weight }, known) => {
        const words = new Uint8Array(points.length);
        for (let i = 0; i < words.length; i++) words[i] = modulo((points[i] - known[i]) / weight, q);
        return words;
      });
    },
    decide(digits, samples, sigmas, order) {
      const [valid, iterations] = [new Uint8Array(digits.length).fill(1), new Int32Array(digits.length)];
      const points = peel(digits, ({ decode }, known) => {
        const level = decode(samples, known, sigmas, order);
        for (let word = 0; word < valid.length; word++) {
          valid[word] &= level.valid[word];
          iterations[word] += level.iterations[word];
        }
        return level.word;
      });
      return { points, valid, iterations };
    },
  };
}
