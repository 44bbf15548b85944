import * as v from "valibot";
import { bitLength } from "../../core/math/bigints.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Matcher } from "../../core/kinds.js";
import { lazy, RecentTables } from "../../core/lazy.js";
import { integer, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher, MAX_ALPHABET } from "../matcher.js";
import { trellisDecode, trellisEncode } from "../trellis/kernels.js";
import { shapeOf, sphereSizes } from "../trellis/sphere.js";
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
}

export interface Ess extends Matcher, OnBackend {
  readonly maxEnergy: number;
  /** The number of words in the sphere; the first 2^k are sent. */
  readonly size: bigint;
  /** The ways to finish a word after `column` amplitudes whose energy is 8 `level` + `column`. */
  count(column: number, level: number): bigint;
}

const MAX_TABLE_MIB = 512;

export const essOptions = v.strictObject({
  n: integer(1, 32768),
  amplitudes: integer(2, MAX_ALPHABET),
  maxEnergy: v.optional(integer(1)),
  k: v.optional(integer(1)),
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
      throw new ShapecodeError("TOO_LARGE", `${message}. Use shorter blocks, or ccdm`);
    }
    sphere = { levels, size };
    if (isEnough(levels, sizeBits)) break;
  }
  return sphere;
}

/**
 * Enumerative sphere shaping with exact counts: the blocks of least energy for a given number of bits
 * (Gültekin et al., Band-ESS, Sec. II-A). The table is built on first use and grows as n^3.
 * @throws ShapecodeError if the sphere cannot hold `k` bits, or its table would pass 512 MiB.
 * @example ess({ n: 216, amplitudes: 4, k: 324 }).maxEnergy; // 1680
 */
export function ess(options: EssOptions): Ess {
  const { n, amplitudes, backend: choice, ...given } = parseOptions("ess", essOptions, options);
  if (given.k === undefined && given.maxEnergy === undefined) {
    throw new ShapecodeError("INVALID_OPTION", "ess: needs k or maxEnergy, got neither");
  }
  if (given.maxEnergy !== undefined && given.maxEnergy < n + 8) {
    const need = `at least n + 8 = ${n + 8} to hold two words`;
    throw new ShapecodeError("OUT_OF_RANGE", `ess: maxEnergy must be ${need}, got ${given.maxEnergy}`);
  }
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
  const lastLevel = Math.floor((maxEnergy - n) / 8);

  function count(column: number, level: number): bigint {
    parseOptions("count", v.strictObject({ column: integer(0, n), level: integer(0) }), { column, level });
    // The table ends at the level of the heaviest word, even if maxEnergy lies beyond it.
    return countAt(trellis(), n - column, Math.min(lastLevel - level, levels - 1));
  }

  return createMatcher(
    {
      spec: makeSpec("ess", { n, amplitudes, ...given }),
      n,
      k,
      q: amplitudes,
      pmf: () => usedPmf(trellis(), amplitudes),
      encode: (blocks, symbols, bits) => trellisEncode[backend](blocks, symbols, bits, trellis()),
      decode: (blocks, bits, valid, symbols) => trellisDecode[backend](blocks, bits, valid, symbols, trellis()),
    },
    { backend, maxEnergy, size, count },
  );
}
