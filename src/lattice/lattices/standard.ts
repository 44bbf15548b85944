import * as v from "valibot";
import { describe, ShapecodeError } from "../../core/errors.js";
import { lazy } from "../../core/lazy.js";
import { parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption, chooseBackend } from "../../wasm/backend.js";
import { closestCubic, type CubicLattice } from "./cubic.js";
import { golayRows, sextet } from "./golay.js";
import { hermiteForm } from "./hermite.js";
import { createLattice, type Geometry, type Lattice } from "./lattice.js";
import { closestLeech } from "./leech.js";

const MAX_DIMENSIONS = 2 ** 20;
const MAX_BASIS_DIMENSIONS = 1024;

const schema = v.strictObject({ backend: backendOption });

/** @param period - The lattice holds that multiple of every integer vector. */
function periodic(period: number, parts: Omit<Geometry, "has" | "scatter">): Geometry {
  return {
    ...parts,
    has(point) {
      const [near, closest] = [point.map((x) => x % period), new Float64Array(parts.n)];
      parts.closest(1, closest, near, "js");
      return near.every((x, i) => x === closest[i]);
    },
    scatter(samples, random) {
      for (let i = 0; i < samples.length; i++) samples[i] = period * random.uniform();
    },
  };
}

function cubicHermite({ cosets, evenSum, n }: CubicLattice): bigint[][] {
  if (n > MAX_BASIS_DIMENSIONS) {
    const limit = `at most ${MAX_BASIS_DIMENSIONS} dimensions`;
    throw new ShapecodeError("TOO_LARGE", `a lattice's basis is written out in ${limit}, got ${n}`);
  }
  return Array.from({ length: n }, (_, i) => {
    if (cosets === 2 && i === 0) return new Array<bigint>(n).fill(1n);
    const vector = new Array<bigint>(n).fill(0n);
    vector[i] = BigInt(cosets);
    if (evenSum) vector[n - 1] += BigInt(cosets);
    return vector;
  });
}

function cubic(table: CubicLattice): Geometry {
  const { cosets, evenSum, n } = table;
  return periodic(evenSum ? 2 * cosets : cosets, {
    n,
    volume: BigInt(cosets) ** BigInt(n - 1) * (evenSum ? 2n : 1n),
    hermite: () => cubicHermite(table),
    closest: (blocks, points, samples, backend) => closestCubic[backend](blocks, points, samples, table),
  });
}

const leechHermite = /* @__PURE__ */ lazy(() => {
  const vectorOf = (entry: (i: number) => number): number[] => Array.from({ length: 24 }, (_, i) => entry(i));
  return hermiteForm([
    ...cubicHermite({ cosets: 1, evenSum: true, n: 24 }).map((vector) => vectorOf((i) => 4 * Number(vector[i]))),
    ...golayRows().map((word) => vectorOf((i) => 2 * ((word >> i) & 1))),
    vectorOf((i) => (i === 0 ? -3 : 1)),
  ]);
});

function geometryNamed(name: unknown): Geometry {
  if (name === "E8") return cubic({ cosets: 2, evenSum: true, n: 8 });
  if (name === "Leech") {
    return periodic(8, {
      n: 24,
      volume: 1n << 36n,
      hermite: leechHermite,
      closest: (blocks, points, samples, backend) => closestLeech[backend](blocks, points, samples, sextet()),
    });
  }
  if (typeof name !== "string" || !/^(Z[1-9]\d*|D([2-9]|[1-9]\d+)\*?)$/.test(name)) {
    const need = '"E8", "Leech", or like "Z8", "D4" or "D4*" in any dimension from 1 (Z) or 2 (D)';
    throw new ShapecodeError("INVALID_SPEC", `standardLattice: name must be ${need}, got ${describe(name)}`);
  }
  const n = parseInt(name.slice(1));
  if (n > MAX_DIMENSIONS) {
    throw new ShapecodeError("TOO_LARGE", `standardLattice: the dimension can be at most ${MAX_DIMENSIONS}, got ${n}`);
  }
  const isDual = name.endsWith("*");
  return cubic({ cosets: isDual ? 2 : 1, evenSum: name.startsWith("D") && !isDual, n });
}

/**
 * A lattice with a fast and exact closest point, scaled to integers.
 * - `"Z8"`, `"D4"` (an even sum) and `"D4*"` (all even or all odd), in any dimension.
 * - `"E8"`: all even or all odd, with a sum divisible by 4. That is twice the unimodular lattice.
 * - `"Leech"`: sqrt(8) times the unimodular lattice, on the cyclic Golay code with its parity last.
 * @throws ShapecodeError for any other name.
 * @example standardLattice("D4").closest([0.6, 0.1, 0, 2.2]); // Float64Array [0, 0, 0, 2]
 */
export function standardLattice(name: string, options: BackendOption = {}): Lattice {
  const { backend } = parseOptions("standardLattice", schema, options);
  return createLattice(name, geometryNamed(name), chooseBackend(closestCubic.binary, backend));
}
