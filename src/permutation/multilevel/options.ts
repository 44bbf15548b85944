import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Spec } from "../../core/kinds.js";
import { integer, isRecord, listOf, oneOf, parseOptions, requireOneOf } from "../../core/options.js";
import { type Backend, type BackendOption, backendOption, chooseBackend } from "../../wasm/backend.js";
import { binary } from "../../wasm/binaries/permutation.js";
import { type BalancedCode, lengthOption, MAX_LENGTH } from "./components/balanced.js";
import type { Component } from "./components/component.js";
import { buildComponents, buildLevel, OWNER, type SelectorName, selectorNames } from "./levels/build.js";
import type { Level } from "./levels/level.js";

export interface MultilevelOptions extends BackendOption {
  /** The length of a code of the Reed-Muller family: a power of 2, up to 65536. Give this or `components`. */
  n?: number;
  /** For each level from the most significant, a `balancedCode` or a list of balanced words, of length n, n / 2 to 2. */
  components?: readonly (BalancedCode | readonly Numbers[])[];
  /**
   * How the 2^i groups of level i choose their words: all the same one (`"repetition"`, the default), any whose ranks
   * sum to 0 modulo the component's size (`"parity"`), any at all (`"free"`), or by a list of words of 2^i ranks.
   * Parity is decoded exactly while (2^i - 2) size^2 is at most 2^29 and 2^i size at most 2^20. Beyond, one group is
   * mended, which keeps the guarantee.
   */
  selectors?: readonly (SelectorName | readonly Numbers[])[];
}

const MAX_LEVELS = 16;
const MAX_WORDS = 2 ** 15;

/** A `balancedCode` or its spec. Either way it is built anew, on the backend of the whole code. */
const balancedOption = v.pipe(
  v.unknown(),
  v.transform((code) => (isRecord(code) && "spec" in code ? code.spec : code)),
  v.strictObject({ type: v.literal("balancedCode"), n: lengthOption(), distance: integer(1) }),
);

const componentOption = v.union(
  [listOf(listOf(integer(0, 1), MAX_LENGTH), MAX_WORDS), balancedOption],
  `a balancedCode, or an array of 1 to ${MAX_WORDS} words of 0 and 1`,
);

const selectorOption = v.union(
  [listOf(listOf(integer(0), MAX_LENGTH), MAX_WORDS), oneOf(selectorNames)],
  `"repetition", "parity", "free", or an array of 1 to ${MAX_WORDS} words of ranks`,
);

export const multilevelOptions = v.strictObject({
  n: v.optional(lengthOption()),
  components: v.optional(listOf(componentOption, MAX_LEVELS)),
  selectors: v.optional(listOf(selectorOption, MAX_LEVELS)),
  backend: backendOption,
});

function reedMullerFamily(n: number): { n: number; distance: number }[] {
  return n < 2 ? [] : [{ n, distance: n / 2 }, ...reedMullerFamily(n / 2)];
}

export function readOptions(options: unknown): {
  spec: Spec;
  backend: Backend;
  components: Component[];
  levels: Level[];
} {
  const { backend: choice, ...given } = parseOptions(OWNER, multilevelOptions, options);
  const { n, selectors } = given;
  requireOneOf(OWNER, { n, components: given.components });
  const backend = chooseBackend(binary, choice);
  const components = buildComponents(given.components ?? reedMullerFamily(n as number), backend);
  if (selectors && selectors.length !== components.length) {
    const need = `${components.length} items, one for each level from 0`;
    throw new ShapecodeError("MISMATCH", `${OWNER}: selectors must have ${need}, got ${selectors.length}`);
  }
  const levels = components.map((component, i) => buildLevel(component, i, selectors?.[i] ?? "repetition", backend));
  return { spec: makeSpec(OWNER, given), backend, components, levels };
}
