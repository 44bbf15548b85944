import * as v from "valibot";
import { blocksOf, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Received } from "../../core/kinds.js";
import { parseOptions } from "../../core/options.js";
import { sigmaOption } from "../../modem/ask.js";
import { type Backend, type BackendOption, backendOption, chooseBackend } from "../../wasm/backend.js";
import { closestCubic } from "../lattices/cubic.js";
import { bezout, isCombination } from "../lattices/hermite.js";
import { geometryOf, type Lattice, type LatticeSpec } from "../lattices/lattice.js";
import { latticeOption } from "../lattices/option.js";
import { addTail, modulo, triangleOf } from "./box.js";
import { type Coding, isErased } from "./cosets.js";
import { createLatticeCode, decodeOptions, type LatticeCode, type LatticeDecodeOptions } from "./lattice-code.js";
import { type RegionOptions, shapingRegion, translationOption } from "./region.js";

export interface NestedLatticeCodeOptions extends Pick<RegionOptions, "translation">, BackendOption {
  coding: Lattice | LatticeSpec;
  /** Of the same dimension. */
  shaping: Lattice | LatticeSpec;
}

export interface NestedLatticeCode extends LatticeCode {
  /** Takes the closest coding point, so it needs neither `sigma` nor `order`. */
  decode(samples: Numbers, options?: Partial<LatticeDecodeOptions>): Received;
}

export const nestedLatticeCodeOptions = v.strictObject({
  coding: latticeOption(),
  shaping: latticeOption(),
  translation: translationOption,
  backend: backendOption,
});

const callOptions = v.strictObject({ ...decodeOptions.entries, sigma: v.optional(sigmaOption, 0) });

/** The largest K for which K Z^n holds the shaping lattice. If it is not within the coding lattice, no K is. */
function periodsOf(coding: Lattice, shaping: Lattice): Int32Array {
  return Int32Array.from(shaping.hermiteBasis, (vector, i) => {
    const period = shaping.hermiteBasis.reduce((divisor, other) => bezout(divisor, other[i])[0], 0n);
    const step = vector.map((_, at) => (at === i ? period : 0n));
    if (isCombination(coding.hermiteBasis, step)) return Number(period);
    const fault = `coordinate ${i} of shaping has the gcd ${period}, and that step along it leaves the coding lattice`;
    throw new ShapecodeError("MISMATCH", `nestedLatticeCode: needs shaping within K Z^n within coding, but ${fault}`);
  });
}

/** Digit i counts vector i of the triangular basis, which reaches K Z^n after `radices[i]` steps. */
function latticeCoding(lattice: Lattice, periods: Int32Array, backend: Backend): Coding {
  const { n, closest, hermite } = geometryOf(lattice);
  const triangle = triangleOf("nestedLatticeCode", hermite(), 1);
  const { sides } = triangle;
  const carried = new Float64Array(n);

  function digitsOf(digits: Int32Array[], points: Int32Array): void {
    digits.forEach((own, word) => {
      carried.fill(0);
      for (let i = 0; i < n; i++) {
        own[i] = modulo(points[word * n + i] - carried[i], periods[i]) / sides[i];
        addTail(carried, triangle, i, own[i]);
      }
    });
  }

  return {
    periods,
    radices: periods.map((period, i) => period / sides[i]),
    digitsOf,
    pointsOf(digits) {
      const points = new Int32Array(digits.length * n);
      digits.forEach((own, word) => {
        carried.fill(0);
        for (let i = 0; i < n; i++) {
          points[word * n + i] = modulo(carried[i] + own[i] * sides[i], periods[i]);
          addTail(carried, triangle, i, own[i]);
        }
      });
      return points;
    },
    decide(digits, samples) {
      const nearest = new Float64Array(samples.length);
      closest(
        digits.length,
        nearest,
        new Float64Array(samples).map((y) => (isErased(y) ? 0 : y)),
        backend,
      );
      const points = new Int32Array(nearest);
      digitsOf(digits, points);
      const valid = Uint8Array.from(digits, (_, word) => Number(!blocksOf(samples, n, word).some(isErased)));
      return { points, valid, iterations: new Int32Array(digits.length) };
    },
  };
}

/**
 * The points of one lattice in the Voronoi region of another, one for each coset (Buglia and Lopes, Theorem 1). There
 * must be a diagonal K with the shaping lattice within K Z^n, and that within the coding lattice.
 * @throws ShapecodeError if there is no such chain, or the shaping lattice's Hermite form has an entry above 2^20.
 * @example nestedLatticeCode({ coding: standardLattice("Z8"), shaping: standardLattice("E8") }).size; // 256n
 */
export function nestedLatticeCode(options: NestedLatticeCodeOptions): NestedLatticeCode {
  const owner = "nestedLatticeCode";
  const { coding, shaping, translation, backend: choice } = parseOptions(owner, nestedLatticeCodeOptions, options);
  const { n } = coding;
  if (shaping.n !== n) {
    throw new ShapecodeError("MISMATCH", `${owner}: shaping must have the dimension of coding, ${n}, got ${shaping.n}`);
  }
  const backend = chooseBackend(closestCubic.binary, choice);
  return createLatticeCode({
    spec: makeSpec(owner, { coding: coding.spec, shaping: shaping.spec, translation }),
    region: shapingRegion(owner, { lattice: shaping, factor: 1, n, backend }, { translation }),
    coding: latticeCoding(coding, periodsOf(coding, shaping), backend),
    backend,
    settingsOf: (given) => parseOptions("decode", callOptions, given),
  });
}
