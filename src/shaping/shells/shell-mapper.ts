import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Matcher } from "../../core/kinds.js";
import { bitLength } from "../../core/math/bigints.js";
import { integer, oneOf, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher } from "../matcher.js";
import { trellisEncode } from "../trellis/kernels.js";
import { algorithmNames, findShells, type ShellAlgorithm, shellMapping } from "./algorithms.js";
import { Levels, type ShellCountsOptions, wordEntries } from "./counts.js";

export interface ShellAlgorithmOption {
  /**
   * `"sequential"`, the default, keeps the words of a shell in lexicographic order, and is the faster.
   * `"halving"` splits the weight between two halves as V.34 does, and needs far smaller tables.
   */
  algorithm?: ShellAlgorithm;
}

export interface ShellMapperOptions extends ShellCountsOptions, ShellAlgorithmOption, BackendOption {
  /** The input length. */
  k: number;
}

export interface ShellMapper extends Matcher, OnBackend {
  /** The weight of the last word. */
  readonly maxWeight: number;
  /** The memory that its tables take, once they are built. */
  readonly tableBytes: number;
}

export const algorithmOption = v.optional(oneOf(algorithmNames), "sequential");

export const shellMapperOptions = v.strictObject({
  ...wordEntries,
  k: integer(1),
  algorithm: algorithmOption,
  backend: backendOption,
});

/**
 * Shell mapping: sends the 2^k lightest words, which are the likeliest if the weights follow a target's
 * self-informations (Schulte and Steiner, Secs. III and IV). The tables are built on first use.
 * @throws ShapecodeError if there are fewer than 2^k words, or the table would pass 512 MiB.
 * @example shellMapper({ n: 32, weights: [0, 1, 3, 6], k: 40 }).maxWeight; // 21
 */
export function shellMapper(options: ShellMapperOptions): ShellMapper {
  const { n, weights, k, algorithm, ...given } = parseOptions("shellMapper", shellMapperOptions, options);
  const q = weights.length;
  const most = bitLength(BigInt(q) ** BigInt(n)) - 1;
  if (k > most) {
    const need = `at most ${most}, as there are ${q}^${n} words`;
    throw new ShapecodeError("OUT_OF_RANGE", `shellMapper: k must be ${need}, got ${k}`);
  }
  const levels = new Levels(n, weights);
  const shells = findShells("shellMapper", levels, k, algorithm);
  const backend = chooseBackend(trellisEncode.binary, given.backend);
  return createMatcher(
    { spec: makeSpec("shellMapper", { n, weights, k, algorithm }), n, k, q, ...shellMapping(shells, backend) },
    { backend, maxWeight: levels.weightAt(shells.shape.levels - 1), tableBytes: shells.tableBytes },
  );
}
