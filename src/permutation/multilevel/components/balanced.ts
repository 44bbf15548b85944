import * as v from "valibot";
import { createCodebook } from "../../../core/codebook.js";
import { ShapecodeError } from "../../../core/errors.js";
import { type Codebook, makeSpec } from "../../../core/kinds.js";
import { lazy } from "../../../core/lazy.js";
import { integer, parseOptions, type Schema } from "../../../core/options.js";
import {
  type Backend,
  type BackendOption,
  backendOption,
  chooseBackend,
  type OnBackend,
} from "../../../wasm/backend.js";
import { binary } from "../../../wasm/binaries/permutation.js";
import { ranksOf } from "../digits.js";
import { allWordsComponent } from "./all-words.js";
import { type Component, rankIn } from "./component.js";
import { listedComponent } from "./listed.js";
import { orbitWords } from "./orbits.js";
import { reedMullerComponent } from "./reed-muller.js";
import { zeroSumComponent } from "./zero-sum.js";

export interface BalancedCodeOptions extends BackendOption {
  /** A power of 2, up to 65536. */
  n: number;
  /** The least Hamming distance between two words: 2, 4 (up to n = 4096), n / 2 or n. */
  distance: number;
}

export interface BalancedCode extends Codebook<Uint8Array>, OnBackend {
  readonly distance: number;
}

export const MAX_LENGTH = 2 ** 16;
/** The search takes up to n^2 log2 n bytes. */
const MAX_ZERO_SUM_LENGTH = 4096;

export function lengthOption(): Schema<number> {
  const isPower = v.check((n: number) => (n & (n - 1)) === 0, "a power of 2");
  return v.pipe(integer(2, MAX_LENGTH), isPower);
}

export const balancedCodeOptions = v.strictObject({
  n: lengthOption(),
  distance: integer(1),
  backend: backendOption,
});

const orbits = /* @__PURE__ */ lazy(orbitWords);

export function balancedComponent(owner: string, { n, distance }: BalancedCodeOptions, backend: Backend): Component {
  if (distance === n / 2 || (n === 2 && distance === 2)) return reedMullerComponent(n, backend);
  if (distance === 2) return allWordsComponent(n, backend);
  if (distance === n) return listedComponent(new Uint8Array(2 * n).fill(1, n / 2, n + n / 2), n, () => n, backend);
  if (distance === 4 && n === 16) return listedComponent(orbits(), n, () => 4, backend);
  if (distance === 4 && n > 16 && n <= MAX_ZERO_SUM_LENGTH) return zeroSumComponent(n);
  const known = new Set([2, n > MAX_ZERO_SUM_LENGTH ? 2 : 4, n / 2, n].filter((value) => value > 1 && value <= n));
  const need = `one of ${[...known].join(", ")} at n = ${n}`;
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: distance must be ${need}, got ${distance}`);
}

/**
 * Binary words with as many ones as zeros, in lexicographic order: the components of `multilevelPermutationCode`.
 * Distance 2 gives all of them, n / 2 the first-order Reed-Muller words, and n the word 0..01..1 and its complement.
 * Distance 4 gives those whose ones stand at positions that XOR to 0, or a larger code of 1170 words at n = 16.
 * @throws ShapecodeError for any other distance, or if n is no power of 2.
 * @example balancedCode({ n: 8, distance: 4 }).unrank(0); // Uint8Array [0, 0, 0, 0, 1, 1, 1, 1]
 */
export function balancedCode(options: BalancedCodeOptions): BalancedCode {
  const { backend: choice, ...shape } = parseOptions("balancedCode", balancedCodeOptions, options);
  const backend = chooseBackend(binary, choice);
  const component = balancedComponent("balancedCode", shape, backend);
  const { n, size } = component;
  return createCodebook(
    {
      spec: makeSpec("balancedCode", shape),
      n,
      size: () => size,
      rank: (word) => rankIn(component, word),
      unrank: (index) => component.words(ranksOf(size, [index])),
    },
    { backend, distance: component.distance() },
  );
}
