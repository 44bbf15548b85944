import * as v from "valibot";
import { integer, parseOptions, seed } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { ShapecodeError } from "../../core/errors.js";
import { sum } from "../../core/arrays.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { shapingLossDb } from "../ldgm/bounds.js";
import { progressOption, type ProgressOption } from "../progress.js";
import { areCoprime, statesOption } from "./polynomials.js";
import { trellisQuantizer } from "./quantizer.js";

export interface TrellisSearchOptions extends BackendOption, ProgressOption {
  /** A power of 2, from 4 to 2^17. */
  states: number;
  seed: number;
  /** How many codes are drawn. The default is 32. */
  candidates?: number;
  /** The samples on which each is first tried. The default is 4096. */
  samples?: number;
}

export interface TrellisSearchResult {
  /** [h0, h1], for `trellisQuantizer`. */
  polynomials: number[];
  /** Its loss on fresh uniform samples, `candidates` times `samples` or so of them. */
  lossDb: number;
}

const BLOCK = 2 ** 14;
/** States times samples in one round: about a minute's work. */
const MAX_ROUND = 2 ** 37;

const searchOptions = v.strictObject({
  states: statesOption(),
  seed: seed(),
  candidates: v.optional(integer(1, 4096), 32),
  samples: v.optional(integer(64, 2 ** 20), 4096),
  backend: backendOption,
  onProgress: progressOption,
});

function randomPolynomials(states: number, random: Random): number[] {
  for (;;) {
    const [h0, h1] = [states + 2 * random.below(states / 2) + 1, 2 * random.below(states / 2)];
    if (areCoprime(h0, h1)) return [h0, h1];
  }
}

/**
 * A random search for the polynomials of a trellis quantizer (Wang and He, Sec. VIII-D). In each round the codes meet
 * the same uniform samples, and the better half go on to twice as many.
 * @throws ShapecodeError if states times candidates times samples passes 2^37.
 * @example searchTrellisPolynomials({ states: 4, seed: 1 }).polynomials; // [0o5, 0o2]
 */
export function searchTrellisPolynomials(options: TrellisSearchOptions): TrellisSearchResult {
  const given = parseOptions("searchTrellisPolynomials", searchOptions, options);
  const { states, candidates, samples, backend, onProgress } = given;
  if (states * candidates * samples > MAX_ROUND) {
    const need = `at most ${MAX_ROUND / states} for ${states} states, got ${candidates * samples}`;
    throw new ShapecodeError("TOO_LARGE", `searchTrellisPolynomials: candidates times samples must be ${need}`);
  }

  function mseOf(polynomials: number[], round: number): number {
    const wanted = samples * 2 ** round;
    const quantizer = trellisQuantizer({ n: Math.min(BLOCK, wanted), states, polynomials, backend });
    const source = new Random(given.seed, round);
    const errors = Array.from({ length: Math.round(wanted / quantizer.n) }, () => {
      const block = new Float64Array(quantizer.n).map(() => 4 * source.uniform());
      return sum(quantizer.nearest(block).map((point, i) => (point - block[i]) * (point - block[i]))) / block.length;
    });
    return sum(errors) / errors.length;
  }

  const random = new Random(given.seed);
  const rounds = 33 - Math.clz32(candidates - 1);
  let field = Array.from({ length: candidates }, () => ({ polynomials: randomPolynomials(states, random), mse: 0 }));
  for (let round = 0; round < rounds; round++) {
    field.forEach((code, i) => {
      code.mse = mseOf(code.polynomials, round);
      onProgress?.((round + (i + 1) / field.length) / rounds);
    });
    field = field.sort((a, b) => a.mse - b.mse).slice(0, Math.ceil(field.length / 2));
  }
  const [{ polynomials, mse }] = field;
  return { polynomials, lossDb: shapingLossDb({ mse, q: 4, rate: 1 }) };
}
