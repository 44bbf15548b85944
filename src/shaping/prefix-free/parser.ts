// What the matchers of variable length share: checks, results, and long input cut into pieces.
import { asBits, asSymbols, concatenate, MAX_RESULT_LENGTH, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import type { Parser, Spec } from "../../core/kinds.js";
import { powerOfTwo } from "../../core/math/portable.js";
import type { Backend, OnBackend } from "../../wasm/backend.js";
import { type PrefixCode, tableBytesOf } from "./code.js";
import { parseCodewords, writeCodewords } from "./parse.js";
import { lengthAt, type Strings } from "./strings.js";

export interface PrefixFreeMatcher extends Parser, OnBackend {
  /** For each block, a string such as "01", or null if it is never sent. */
  readonly codewords: readonly (string | null)[];
  /** The memory that its tables take. */
  readonly tableBytes: number;
}

interface ParserParts {
  spec: Spec;
  code: PrefixCode;
  backend: Backend;
  /** Of the symbols. */
  q: number;
  /** How long each block lasts. Default: the length of its phrase. */
  durations?: Numbers;
  /** The index of each word in the symbols, or undefined if they are not made of words. */
  wordsOf: (symbols: Uint8Array) => Uint16Array | undefined;
  /** What `wordsOf` needs. */
  tableBytes?: number;
}

interface Translation {
  /** How much of the input has gone into `result`. */
  read: number;
  result: Uint8Array;
}

/** @param isLast - Whether to complete an unfinished codeword. If not, it is left unread. */
export type Parse = (bits: Uint8Array, isLast: boolean) => Translation;

/** What a stream needs of each matcher that `createParser` made. */
export const parses = new WeakMap<object, Parse>();

/** Longer than any codeword. */
const PIECE = 2 ** 15;

/** Runs a kernel of parse.ts, which writes `strings`, until it reads no more. */
function translate(
  length: number,
  { longest }: Strings,
  step: (out: Uint8Array, progress: Int32Array, from: number, to: number) => void,
): Translation {
  const room = Math.min(length * longest, 2 * PIECE + longest);
  const [out, progress] = [new Uint8Array(room), new Int32Array(2)];
  const pieces: Uint8Array[] = [];
  let [read, written] = [0, 0];
  while (read < length) {
    step(out, progress, read, Math.min(length, read + PIECE));
    if (progress[0] === 0) break;
    read += progress[0];
    written += progress[1];
    if (written > MAX_RESULT_LENGTH) {
      const message = `one call gives at most ${MAX_RESULT_LENGTH} values, so pass the input in pieces`;
      throw new ShapecodeError("TOO_LARGE", message);
    }
    pieces.push(out.slice(0, progress[1]));
  }
  return { read, result: pieces.length === 1 ? pieces[0] : concatenate(Uint8Array, pieces) };
}

function rateOf({ bits, codewords, phrases }: PrefixCode, durations: Numbers | undefined): number {
  let [meanBits, meanDuration] = [0, 0];
  for (let block = 0; block < codewords.length; block++) {
    const length = lengthAt(bits, block);
    if (length === 0) continue;
    meanBits += powerOfTwo(-length) * length;
    meanDuration += powerOfTwo(-length) * (durations?.[block] ?? lengthAt(phrases, block));
  }
  return meanBits / meanDuration;
}

export function createParser(parts: ParserParts): PrefixFreeMatcher {
  const { spec, code, backend, q } = parts;

  function parse(bits: Uint8Array, isLast: boolean): Translation {
    return translate(bits.length, code.phrases, (out, progress, from, to) => {
      const piece = bits.subarray(from, to);
      const reach = piece.length + (isLast && to === bits.length ? code.bits.longest : 0);
      parseCodewords[backend](1, out, progress, piece, code.lookup, code.phrases, out.length, piece.length, reach);
    });
  }

  function unparse(words: Uint16Array): Uint8Array | undefined {
    const { read, result } = translate(words.length, code.bits, (out, progress, from, to) => {
      const piece = words.subarray(from, to);
      writeCodewords[backend](1, out, progress, piece, code.blocks, code.bits, out.length, piece.length);
    });
    return read === words.length ? result : undefined;
  }

  const matcher = Object.freeze<PrefixFreeMatcher>({
    spec,
    codewords: code.codewords,
    rate: rateOf(code, parts.durations),
    tableBytes: tableBytesOf(code) + (parts.tableBytes ?? 0),
    backend,
    encode: (bits) => parse(asBits("bits", bits), true).result,
    decode(symbols) {
      const words = parts.wordsOf(asSymbols("symbols", symbols, q));
      const bits = words && unparse(words);
      return { bits: bits ?? new Uint8Array(0), valid: Uint8Array.of(bits ? 1 : 0) };
    },
  });
  parses.set(matcher, parse);
  return matcher;
}
