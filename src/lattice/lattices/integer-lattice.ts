import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { lazy } from "../../core/lazy.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { closestBySearch } from "./enumeration.js";
import { hermiteForm, isCombination } from "./hermite.js";
import { createLattice, type Geometry, type Lattice } from "./lattice.js";
import { reduceBasis, type ReducedBasis } from "./reduction.js";

export interface IntegerLatticeOptions {
  /** n independent vectors of n integers each, for n up to 128. */
  basis: readonly Numbers[];
}

const MAX_DIMENSIONS = 128;
const MAX_SEARCH_DIMENSIONS = 64;
const MAX_ENTRY = 2 ** 31;

const schema = v.strictObject({
  basis: listOf(listOf(integer(-MAX_ENTRY, MAX_ENTRY), MAX_DIMENSIONS), MAX_DIMENSIONS),
});

function searchBasis(basis: number[][]): ReducedBasis {
  if (basis.length <= MAX_SEARCH_DIMENSIONS) return reduceBasis(basis);
  const limit = `at most ${MAX_SEARCH_DIMENSIONS} dimensions`;
  throw new ShapecodeError("TOO_LARGE", `closest: an integerLattice is searched in ${limit}, got ${basis.length}`);
}

/**
 * The lattice of any integer basis. Its volume and membership are exact. `closest` is exact too, by LLL reduction and
 * Schnorr-Euchner search, in a time that grows exponentially with n.
 * @throws ShapecodeError if the basis is not square, or its vectors depend on each other.
 * @example integerLattice({ basis: [[2, 0], [1, 3]] }).closest([0.8, 2.1]); // Float64Array [1, 3]
 */
export function integerLattice(options: IntegerLatticeOptions): Lattice {
  const { basis } = parseOptions("integerLattice", schema, options);
  const n = basis.length;
  const other = basis.findIndex((vector) => vector.length !== n);
  if (other >= 0) {
    const need = `${n} entries, as there are ${n} vectors`;
    throw new ShapecodeError(
      "MISMATCH",
      `integerLattice: basis[${other}] must have ${need}, got ${basis[other].length}`,
    );
  }
  const hermite = hermiteForm(basis);
  if (hermite.length < n) {
    const got = `${n} that span ${hermite.length} dimensions`;
    throw new ShapecodeError("OUT_OF_RANGE", `integerLattice: basis must be independent vectors, got ${got}`);
  }
  const reduced = lazy(() => searchBasis(basis));
  const geometry: Geometry = {
    n,
    volume: hermite.reduce((volume, vector, i) => volume * vector[i], 1n),
    hermite: () => hermite,
    has: (point) => isCombination(hermite, Array.from(point, BigInt)),
    closest: (blocks, points, samples) => closestBySearch(blocks, points, samples, reduced()),
    scatter(samples, random) {
      samples.fill(0);
      for (let at = 0; at < samples.length; at += n) {
        for (const vector of reduced().vectors) {
          const share = random.uniform();
          for (let i = 0; i < n; i++) samples[at + i] += share * vector[i];
        }
      }
    },
  };
  const spec = Object.freeze({ basis: Object.freeze(basis.map((vector) => Object.freeze(vector))) });
  return createLattice(spec, geometry, "js");
}
