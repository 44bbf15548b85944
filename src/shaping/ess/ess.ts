import * as v from "valibot";
import { bitLength } from "../../core/math/bigints.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Spec } from "../../core/kinds.js";
import { lazy, RecentTables } from "../../core/lazy.js";
import { integer, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption, chooseBackend } from "../../wasm/backend.js";
import { createMatcher, MAX_ALPHABET } from "../matcher.js";
import { countAt as roundedCountAt, roundedMatcher, type TrellisMatcher } from "../rounded/matcher.js";
import { roundedSphere } from "../rounded/spheres.js";
import { trellisDecode, trellisEncode } from "../trellis/kernels.js";
import { shapeOf, sphereSizes, weightsOf } from "../trellis/sphere.js";
import { buildTrellis, countAt, type Trellis, trellisBytes, usedPmf } from "../trellis/trellis.js";

export interface EssOptions extends BackendOption {
  /** Amplitudes in a block. */
  n: number;
  /** How many of the amplitudes 1, 3, 5, ... are used. */
  amplitudes: number;
  /** The most that the squares of a block's amplitudes may sum to. By default, the least that holds `k` bits. */
  maxEnergy?: number;
  /** The input length. By default, the most that `maxEnergy` holds. */
  k?: number;
  /** Rounds each count down to this many leading bits. Up to 32 take the fast path. By default counts are exact. */
  mantissaBits?: number;
}

export interface Ess extends TrellisMatcher {
  readonly maxEnergy: number;
  /** The ways to finish a word after `column` amplitudes whose energy is 8 `level` + `column`. */
  count(column: number, level: number): bigint;
}

const MAX_TABLE_MIB = 512;

export const essOptions = v.strictObject({
  n: integer(1, 32768),
  amplitudes: integer(2, MAX_ALPHABET),
  maxEnergy: v.optional(integer(1)),
  k: v.optional(integer(1)),
  mantissaBits: v.optional(integer(1)),
  backend: backendOption,
});

const trellises = /* @__PURE__ */ new RecentTables<Trellis>(32 * 2 ** 20);

/** Grows the sphere until `isEnough`, or until it holds every word. */
function findSphere(
  n: number,
  amplitudes: number,
  isEnough: (levels: number, sizeBits: number) => boolean,
): { levels: number; size: bigint } {
  let sphere = { levels: 0, size: 0n };
  for (const size of sphereSizes(n, amplitudes)) {
    const [levels, sizeBits] = [sphere.levels + 1, bitLength(size)];
    if (trellisBytes(shapeOf(n, amplitudes, levels, 0), sizeBits) > MAX_TABLE_MIB * 2 ** 20) {
      const fits = `k = ${bitLength(sphere.size) - 1} (maxEnergy = ${n + 8 * (sphere.levels - 1)})`;
      const message = `ess: the table would pass ${MAX_TABLE_MIB} MiB; at n = ${n} it fits up to ${fits}`;
      throw new ShapecodeError("TOO_LARGE", `${message}. Use shorter blocks, mantissaBits or ccdm`);
    }
    sphere = { levels, size };
    if (isEnough(levels, sizeBits)) break;
  }
  return sphere;
}

/** The `count` of a matcher, from one by the symbols and the weight that are left. */
export function counter(
  n: number,
  maxEnergy: number,
  levels: number,
  countOf: (row: number, budget: number) => bigint,
): Ess["count"] {
  const lastLevel = Math.floor((maxEnergy - n) / 8);
  const schema = v.strictObject({ column: integer(0, n), level: integer(0) });
  return (column, level) => {
    parseOptions("count", schema, { column, level });
    // A sphere's table ends at the level of the heaviest word, even if maxEnergy lies beyond it.
    return countOf(n - column, Math.min(lastLevel - level, levels - 1));
  };
}

function exactEss(spec: Spec, { n, amplitudes, backend: choice, ...given }: EssOptions): Ess {
  const { levels, size } = findSphere(n, amplitudes, (levels, sizeBits) =>
    given.maxEnergy === undefined ? sizeBits > Number(given.k) : n + 8 * levels > given.maxEnergy,
  );
  const sizeBits = bitLength(size);
  const { k = sizeBits - 1, maxEnergy = n + 8 * (levels - 1) } = given;
  if (k >= sizeBits) {
    const sphere = `${n} of ${amplitudes} amplitudes${given.maxEnergy ? ` with maxEnergy = ${maxEnergy}` : ""}`;
    throw new ShapecodeError("OUT_OF_RANGE", `ess: k must be at most ${sizeBits - 1} for ${sphere}, got ${k}`);
  }

  const backend = chooseBackend(trellisEncode.binary, choice);
  const shape = shapeOf(n, amplitudes, levels, k);
  const trellis = lazy(() => trellises.get(JSON.stringify(shape), () => buildTrellis(shape, sizeBits)));
  const count = counter(n, maxEnergy, levels, (row, budget) => countAt(trellis(), row, budget));
  return createMatcher(
    {
      spec,
      n,
      k,
      q: amplitudes,
      pmf: () => usedPmf(trellis(), amplitudes),
      encode: (blocks, symbols, bits) => trellisEncode[backend](blocks, symbols, bits, trellis()),
      decode: (blocks, bits, valid, symbols) => trellisDecode[backend](blocks, bits, valid, symbols, trellis()),
    },
    { backend, maxEnergy, size, tableBytes: trellisBytes(shape, sizeBits), count },
  );
}

function roundedEss(spec: Spec, { n, amplitudes, backend, ...given }: EssOptions, mantissaBits: number): Ess {
  const { built, k } = roundedSphere("ess", {
    n,
    weights: weightsOf(amplitudes),
    mantissaBits,
    budget: given.maxEnergy === undefined ? undefined : Math.floor((given.maxEnergy - n) / 8),
    k: given.k,
    describe: (budget) => `maxEnergy = ${n + 8 * budget}`,
  });
  const { levels } = built.shape;
  const { maxEnergy = n + 8 * (levels - 1) } = given;
  const count = counter(n, maxEnergy, levels, (row, budget) => roundedCountAt(built, row, budget));
  return roundedMatcher({ spec, built, k, backend }, { maxEnergy, count });
}

/**
 * Enumerative sphere shaping: the blocks of least energy for a given number of bits (Gültekin et al., Band-ESS,
 * Secs. II-A and II-B). The table of exact counts is built on first use and grows as n^3. With `mantissaBits` it is
 * built at once and grows as n^2.
 * @throws ShapecodeError if the sphere cannot hold `k` bits, or its table would pass 512 MiB.
 * @example ess({ n: 216, amplitudes: 4, k: 324 }).maxEnergy; // 1680
 */
export function ess(options: EssOptions): Ess {
  const { backend, ...given } = parseOptions("ess", essOptions, options);
  const { n, mantissaBits } = given;
  if (given.k === undefined && given.maxEnergy === undefined) {
    throw new ShapecodeError("INVALID_OPTION", "ess: needs k or maxEnergy, got neither");
  }
  if (given.maxEnergy !== undefined && given.maxEnergy < n + 8) {
    const need = `at least n + 8 = ${n + 8} to hold two words`;
    throw new ShapecodeError("OUT_OF_RANGE", `ess: maxEnergy must be ${need}, got ${given.maxEnergy}`);
  }
  const spec = makeSpec("ess", given);
  return mantissaBits === undefined
    ? exactEss(spec, { ...given, backend })
    : roundedEss(spec, { ...given, backend }, mantissaBits);
}
