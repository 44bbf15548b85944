// Finds the frames of a stream. Codewords cannot overlap, so each window can be judged alone.
import * as v from "valibot";
import { allocate, type Numbers } from "../../core/arrays.js";
import { readByte, viewOf } from "../../core/bits.js";
import { ShapecodeError } from "../../core/errors.js";
import { codecOption } from "../../core/kinds.js";
import { parseOptions } from "../../core/options.js";
import type { CrossBifixFreeCode } from "../cross-bifix/code.js";
import { asReceived, findWords, searchState } from "../cross-bifix/search.js";

export interface FramingOptions {
  /** From `crossBifixFreeCode`, with k of 8 or more. */
  code: CrossBifixFreeCode;
}

export interface Frame {
  /** Of the frame's first symbol, counted from the first symbol ever pushed. */
  position: number;
  /** The whole frame, padding included. */
  bytes: Uint8Array;
}

/** Like a channel, it has state: each call carries on the stream. */
export interface FrameScanner {
  /** Takes any numbers, and gives the frames that end among them. */
  push(symbols: Numbers): Frame[];
}

/** On fewer symbols than this, a call into WebAssembly costs more than it saves. */
const SHORT_CHUNK = 512;

const framingOptions = v.strictObject({ code: codecOption("codebook") });

export function framingOf(owner: string, options: FramingOptions): FramingOptions & { bytesPerFrame: number } {
  const { spec } = parseOptions(owner, framingOptions, options).code;
  const { code } = options;
  if ((spec as typeof spec | undefined)?.type !== "crossBifixFreeCode") {
    const need = "a crossBifixFreeCode, since words that can overlap cannot be found in a stream";
    throw new ShapecodeError("MISMATCH", `${owner}: code must be ${need}`);
  }
  if (code.k < 8) {
    const fits = "n = 16 is enough for any q with the default zeros";
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: code must carry a byte a word, got k = ${code.k}; ${fits}`);
  }
  return { code, bytesPerFrame: code.k >> 3 };
}

export class Scanner {
  readonly #code: CrossBifixFreeCode;
  readonly #state = searchState();
  /** The last n - 1 symbols. */
  readonly #held: Uint8Array;
  #pushed = 0;
  /** No frame begins before this position, as it would hold a number that is no byte. */
  #clearFrom = 0;

  constructor(code: CrossBifixFreeCode) {
    this.#code = code;
    this.#held = new Uint8Array(code.n - 1);
  }

  /** The positions of the frames that end in this chunk, and all their bytes. */
  scan(chunk: Numbers): { positions: number[]; bytes: Uint8Array } {
    const { symbols, strays } = asReceived("symbols", chunk);
    const starts = this.#search(symbols, strays);
    const frames = this.#read(symbols, starts);
    const held = this.#held;
    const latest = symbols.subarray(Math.max(0, symbols.length - held.length));
    held.copyWithin(0, latest.length).set(latest, held.length - latest.length);
    this.#pushed += symbols.length;
    return frames;
  }

  /** Where codewords begin, counted from the start of the chunk. */
  #search(symbols: Uint8Array, strays: number[]): number[] {
    const { backend, n, q, zeros } = this.#code;
    const ends = new Uint8Array(symbols.length);
    findWords[ends.length < SHORT_CHUNK ? "js" : backend](ends.length, ends, symbols, this.#state, n, q, zeros);
    const starts = [];
    for (let end = ends.indexOf(1), stray = 0; end >= 0; end = ends.indexOf(1, end + n)) {
      while (stray < strays.length && strays[stray] <= end) this.#clearFrom = this.#pushed + strays[stray++] + 1;
      if (this.#pushed + end + 1 - n >= this.#clearFrom) starts.push(end + 1 - n);
    }
    if (strays.length > 0) this.#clearFrom = this.#pushed + strays[strays.length - 1] + 1;
    return starts;
  }

  /** The codewords that begin at `starts`, one after another. */
  #gather(symbols: Uint8Array, starts: number[]): Uint8Array {
    const { n } = this.#code;
    const words = new Uint8Array(starts.length * n);
    // Frames in step with each other go in one copy.
    for (let first = 0, next = 1; first < starts.length; first = next++) {
      while (next < starts.length && starts[next] === starts[next - 1] + n) next++;
      const early = Math.max(0, -starts[first]);
      if (early > 0) words.set(this.#held.subarray(-early));
      words.set(symbols.subarray(starts[first] + early, starts[next - 1] + n), first * n + early);
    }
    return words;
  }

  #read(symbols: Uint8Array, starts: number[]): { positions: number[]; bytes: Uint8Array } {
    const positions: number[] = [];
    if (starts.length === 0) return { positions, bytes: new Uint8Array() };
    const { k } = this.#code;
    const { bits, valid } = this.#code.decode(this.#gather(symbols, starts));
    const view = viewOf(bits);
    const bytes = allocate(Uint8Array, starts.length * (k >> 3));
    let length = 0;
    for (let word = 0; word < starts.length; word++) {
      // The bits ahead of the whole bytes are 0 in a frame.
      if (!valid[word] || readByte(view, word * k) >> (8 - (k & 7)) > 0) continue;
      positions.push(this.#pushed + starts[word]);
      for (let at = word * k + (k & 7); at < (word + 1) * k; at += 8) bytes[length++] = readByte(view, at);
    }
    return { positions, bytes: length < bytes.length ? bytes.slice(0, length) : bytes };
  }
}

/**
 * Finds the frames of `framer` in a stream that comes in chunks of any size. It reports every intact frame, whatever
 * surrounds it, and holds n - 1 symbols between calls. A damaged frame can be another codeword, and is then reported.
 * @throws ShapecodeError unless the code is a `crossBifixFreeCode` with k of 8 or more.
 * @example
 * const code = crossBifixFreeCode({ n: 16 });
 * frameScanner({ code }).push([1, 0, ...framer({ code }).encode([7])])[0]; // { position: 2, bytes: Uint8Array [7] }
 */
export function frameScanner(options: FramingOptions): FrameScanner {
  const { code, bytesPerFrame } = framingOf("frameScanner", options);
  const scanner = new Scanner(code);
  return Object.freeze({
    push(symbols: Numbers) {
      const { positions, bytes } = scanner.scan(symbols);
      return positions.map((position, i) => ({
        position,
        bytes: bytes.slice(i * bytesPerFrame, (i + 1) * bytesPerFrame),
      }));
    },
  });
}
