import * as v from "valibot";
import type { Numbers, Reuse } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Decoded, makeSpec } from "../../core/kinds.js";
import { flag, integer, listOf, parseOptions } from "../../core/options.js";
import { backendOption, type BackendOption, chooseBackend } from "../../wasm/backend.js";
import { binary } from "../../wasm/binaries/permutation.js";
import { asReceived, type RepairingCode } from "../received.js";
import { MAX_LENGTH, segmentedCode } from "./codebook.js";
import { requireResidue } from "./levenshtein.js";
import { resynchronize, type WordBoundary } from "./scenarios.js";
import { streamDigits } from "./stream.js";

export interface SelfSynchronizingCodeOptions extends BackendOption {
  /** The lengths of the segment of low symbols and of the segment of high ones: at least 3 each, at most 255 in all. */
  segments: Numbers;
  /** The major index of each segment, modulo its length. Default: [0, 0]. */
  residues?: Numbers;
}

export interface ResynchronizeOptions {
  /** Whether to declare no deletion where a whole word, or the end, follows n symbols on. Default: false. */
  lookAhead?: boolean;
}

export interface SelfSynchronizingCode extends RepairingCode {
  /**
   * Takes a stream of any length, and gives a block for each word that it finds. A stretch that it cannot explain gives
   * about as many blocks as would fill it, none of them valid.
   */
  decode(symbols: Numbers, options?: Reuse<Uint8Array>): Decoded;
  /** The paper's rule for word boundaries. Unlike `decode`, it may stay out of step after an insertion. */
  resynchronize(symbols: Numbers, options?: ResynchronizeOptions): WordBoundary[];
}

const MIN_SEGMENT = 3;

export const selfSynchronizingCodeOptions = v.strictObject({
  segments: listOf(integer(MIN_SEGMENT, MAX_LENGTH - MIN_SEGMENT), 2, 2),
  residues: v.optional(listOf(integer(0), 2, 2), [0, 0]),
  backend: backendOption,
});

const resynchronizeOptions = v.strictObject({ lookAhead: v.optional(flag(), false) });

/**
 * Permutations that need no marker between them: a Levenshtein word on the low symbols, then one on the high symbols
 * (Heymann, Ferreira and Swart, section III). A word survives one deletion in each segment, or one insertion, or one
 * substitution that only one codeword explains.
 * @throws ShapecodeError if a segment is shorter than 3, or a residue is not below its segment's length.
 * @example selfSynchronizingCode({ segments: [3, 3] }).decode([0, 2, 3, 4, 5, 0, 1, 2, 3, 4, 5]).valid; // [1, 1]
 */
export function selfSynchronizingCode(options: SelfSynchronizingCodeOptions): SelfSynchronizingCode {
  const type = "selfSynchronizingCode";
  const { segments, residues, backend: choice } = parseOptions(type, selfSynchronizingCodeOptions, options);
  const n = segments[0] + segments[1];
  if (n > MAX_LENGTH) {
    throw new ShapecodeError("TOO_LARGE", `${type}: segments must sum to at most ${MAX_LENGTH}, got ${n}`);
  }
  residues.forEach((residue, i) => {
    requireResidue(`${type}: residues[${i}]`, residue, segments[i]);
  });
  const layout = { highResidue: residues[1], lowResidue: residues[0], lows: segments[0], n };
  const backend = chooseBackend(binary, choice);
  const extras = {
    resynchronize(symbols: Numbers, options: ResynchronizeOptions = {}) {
      const { lookAhead } = parseOptions("resynchronize", resynchronizeOptions, options);
      return resynchronize(asReceived(symbols), layout, lookAhead, backend);
    },
  };
  return segmentedCode(makeSpec(type, { segments, residues }), layout, backend, extras, streamDigits);
}

const designOptions = v.strictObject({ n: integer(2 * MIN_SEGMENT, MAX_LENGTH) });

/**
 * The `segments` that give a self-synchronizing code of length n the most words. Factorials are log-convex, so the
 * product in equation 3 is largest at the most uneven split.
 * @throws ShapecodeError if `n` is not from 6 to 255.
 * @example bestSegments({ n: 8 }); // [3, 5]
 */
export function bestSegments(options: { n: number }): [number, number] {
  return [MIN_SEGMENT, parseOptions("bestSegments", designOptions, options).n - MIN_SEGMENT];
}
