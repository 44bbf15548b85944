import * as v from "valibot";
import { makeSpec } from "../../../core/kinds.js";
import { integer, parseOptions } from "../../../core/options.js";
import { log2Of } from "../../../core/math/bigints.js";
import { chooseBackend } from "../../../wasm/backend.js";
import { sortLabels } from "../../sorting/kernel.js";
import { sphericalCode, type SphericalOptions, sphericalOptions, type VariantCode } from "../code.js";
import { asSpread, spreadSpec } from "../indexing/spreading.js";
import { createUnion, oddLevels, type TypeClass } from "../union.js";
import { type Shell, shellOptions } from "./boltzmann.js";
import { largestClasses } from "./search.js";

export interface ShellClassesOptions extends Shell {
  /** Keep at most this many classes, the largest. Default: all. */
  classes?: number;
}

export type ShellCodeOptions<V extends 1 | 2 = 1 | 2> = ShellClassesOptions & SphericalOptions<V>;

export interface ShellClass extends TypeClass {
  /** The bits for each amplitude of the code that ends with this class. Signs add 1. */
  readonly rate: number;
}

const classesOptions = v.strictObject({ ...shellOptions, energy: integer(1), classes: v.optional(integer(1)) });

export const shellCodeOptions = v.strictObject({ ...classesOptions.entries, ...sphericalOptions });

/**
 * The classes of a shell, largest first, with the rate that each brings the code to (Rafie Borujeny et al., Fig. 7).
 * @throws ShapecodeError as `shellCode` does.
 * @example shellClasses({ n: 50, energy: 530, amplitudes: 4 }).length; // 113
 */
export function shellClasses(options: ShellClassesOptions): ShellClass[] {
  const { classes, ...shell } = parseOptions("shellClasses", classesOptions, options);
  let size = 0n;
  return largestClasses("shellClasses", shell, classes).map((member) => ({
    ...member,
    rate: log2Of((size += member.size)) / shell.n,
  }));
}

/**
 * All words of one energy over the amplitudes 1, 3, 5, ..., or the largest of the permutation codes that they fall
 * into (Rafie Borujeny et al., Definitions 1 and 2).
 * @throws ShapecodeError if the shell is empty, the classes would pass 2^19 or 2^26 / n or their search 2^28 steps,
 * or the multiplier of `spread` shares a factor with the size of Variant I.
 * @example shellCode({ n: 50, energy: 530, amplitudes: 4, classes: 4, variant: 1 }).k; // 80
 */
export function shellCode<V extends 1 | 2 = 2>(options: ShellCodeOptions<V>): VariantCode<V> {
  const { backend, ...given } = parseOptions("shellCode", shellCodeOptions, options);
  const spread = asSpread(given.spread);
  const union = createUnion({
    classes: largestClasses("shellCode", given, given.classes),
    levels: oddLevels(given.amplitudes),
    signed: given.variant === 2,
    spread,
    backend: chooseBackend(sortLabels.binary, backend),
  });
  return sphericalCode(makeSpec("shellCode", { ...given, spread: spreadSpec(spread) }), union);
}
