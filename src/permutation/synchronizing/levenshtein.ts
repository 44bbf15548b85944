import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { integer, parseOptions } from "../../core/options.js";
import { backendOption, type BackendOption, chooseBackend } from "../../wasm/backend.js";
import { binary } from "../../wasm/binaries/permutation.js";
import type { RepairingCode } from "../received.js";
import { MAX_LENGTH, segmentedCode } from "./codebook.js";

export interface LevenshteinPermutationCodeOptions extends BackendOption {
  /** The length of a word, from 3 to 255. */
  n: number;
  /** The major index of every word, modulo n. Default: 0. */
  residue?: number;
}

export const levenshteinPermutationCodeOptions = v.strictObject({
  n: integer(3, MAX_LENGTH),
  residue: v.optional(integer(0), 0),
  backend: backendOption,
});

export function requireResidue(name: string, residue: number, length: number): void {
  if (residue >= length) {
    throw new ShapecodeError("OUT_OF_RANGE", `${name} must be an integer from 0 to ${length - 1}, got ${residue}`);
  }
}

/**
 * Levenshtein's perfect code: the (n - 1)! permutations whose major index has one residue. `decodeWord` repairs one
 * deletion or one insertion. A word's rank is the lexicographic rank of what is left without its largest symbol.
 * @throws ShapecodeError if `residue` is not below `n`.
 * @example levenshteinPermutationCode({ n: 4 }).decodeWord([3, 2, 1]).word; // Uint8Array [3, 0, 2, 1]
 */
export function levenshteinPermutationCode(options: LevenshteinPermutationCodeOptions): RepairingCode {
  const type = "levenshteinPermutationCode";
  const { n, residue, backend } = parseOptions(type, levenshteinPermutationCodeOptions, options);
  requireResidue(`${type}: residue`, residue, n);
  const layout = { highResidue: 0, lowResidue: residue, lows: n, n };
  return segmentedCode(makeSpec(type, { n, residue }), layout, chooseBackend(binary, backend), {});
}
