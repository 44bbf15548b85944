// What all lattices share: the checks on their input, and the inner face that codes use.
import { asDoubles, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import { lazy } from "../../core/lazy.js";
import type { Random } from "../../core/random.js";
import type { Backend, OnBackend } from "../../wasm/backend.js";

/** What stands for a lattice in a spec: a name that `standardLattice` knows, or the options of `integerLattice`. */
export type LatticeSpec = string | { readonly basis: readonly Numbers[] };

/** A lattice of full rank whose points have integer coordinates. */
export interface Lattice extends OnBackend {
  readonly spec: LatticeSpec;
  readonly n: number;
  /** Of the space, for each point. */
  readonly volume: bigint;
  /** The Hermite normal form: vector i starts at coordinate i, with an entry above those of the earlier ones there. */
  readonly hermiteBasis: readonly (readonly bigint[])[];
  has(point: Numbers): boolean;
  /**
   * The closest point to each block of n samples. A tie goes the same way on every engine.
   * @throws ShapecodeError if a sample is not finite or is beyond 2^40.
   */
  closest(samples: Numbers, options?: Reuse<Float64Array>): Float64Array;
}

/** A lattice on input that has been checked. */
export interface Geometry {
  readonly n: number;
  readonly volume: bigint;
  readonly hermite: () => bigint[][];
  /** Gets n integers. */
  readonly has: (point: Float64Array) => boolean;
  readonly closest: (blocks: number, points: Float64Array, samples: Float64Array, backend: Backend) => void;
  /** Fills whole blocks with samples that are uniform modulo the lattice. */
  readonly scatter: (samples: Float64Array, random: Random) => void;
}

/** Leaves 13 bits of a double for the sums that lead to a point. */
export const MAX_SAMPLE = 2 ** 40;

const geometries = /* @__PURE__ */ new WeakMap<object, Geometry>();

export function isLattice(value: unknown): value is Lattice {
  return geometries.has(value as object);
}

export function geometryOf(lattice: Lattice): Geometry {
  return geometries.get(lattice) as Geometry;
}

function requireInRange(samples: Float64Array): void {
  const limit = MAX_SAMPLE;
  for (let i = 0; i < samples.length; i++) {
    if (Math.abs(samples[i]) <= limit) continue;
    throw new ShapecodeError("INVALID_INPUT", `samples[${i}] must be finite and within ±2^40, got ${samples[i]}`);
  }
}

export function createLattice(spec: LatticeSpec, geometry: Geometry, backend: Backend): Lattice {
  const { n, volume } = geometry;
  const hermiteBasis = lazy(() => Object.freeze(geometry.hermite().map((vector) => Object.freeze([...vector]))));
  const lattice = Object.freeze<Lattice>({
    spec,
    n,
    volume,
    backend,
    get hermiteBasis() {
      return hermiteBasis();
    },
    has(input) {
      const point = asDoubles("point", input);
      return point.length === n && point.every(Number.isInteger) && geometry.has(point);
    },
    closest(input, options) {
      const samples = asDoubles("samples", input);
      requireInRange(samples);
      const [blocks, points] = blockCall("samples", samples, [n, n], Float64Array, outOf("closest", options));
      geometry.closest(blocks, points, samples, backend);
      return points;
    },
  });
  geometries.set(lattice, geometry);
  return lattice;
}
