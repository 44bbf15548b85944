// The ways in to the kernels, for the families to build on.
import { indices } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import type { Backend } from "../../../wasm/backend.js";
import type { Samples } from "../../sorting/kernel.js";
import { sorter } from "../../sorting/sorter.js";
import { assignPoints, bestRotation, bestSwap, matchPairs, type Targets } from "./kernels.js";
import { standardize } from "./samples.js";

/** From whole blocks of finite samples to the most likely words. */
export type WordDecoder = (samples: Samples) => Uint16Array;

/** The side of a matrix of costs. The worst block then takes about a second. */
const MAX_POINTS = 1024;

function requirePoints(n: number): void {
  if (n <= MAX_POINTS) return;
  const limit = `at most ${MAX_POINTS} fit, so use a shorter code or a product of parts`;
  throw new ShapecodeError("TOO_LARGE", `decoding would assign or match ${n} positions; ${limit}`);
}

function decoderOf(
  run: (blocks: number, words: Uint16Array, samples: Float64Array, targets: Targets) => void,
  targets: Targets,
): WordDecoder {
  const length = targets.n * targets.parts;
  return (samples) => {
    const words = new Uint16Array(samples.length / targets.parts);
    run(samples.length / length, words, standardize(samples, length), targets);
    return words;
  };
}

/** The positions of `values`, from the least value to the largest. */
export function ascendingOrder(values: Float64Array): Uint16Array {
  return Uint16Array.from(indices(values.length)).sort((a, b) => values[a] - values[b] || a - b);
}

export function sortingDecoder(initial: Float64Array, backend: Backend): WordDecoder {
  const sort = sorter(ascendingOrder(initial), { backend });
  return (samples) => sort(samples).words;
}

/** With several parts, which all move alike, it gives the word of the first. */
export function assignmentDecoder(initial: Float64Array, parts: number, backend: Backend): WordDecoder {
  const n = initial.length / parts;
  requirePoints(n);
  return decoderOf(assignPoints[backend], { fixedPoints: true, n, parts, values: standardize(initial) });
}

export function matchingDecoder(
  initial: Float64Array,
  backend: Backend,
  { fixedPoints = true, relaxed = false },
): WordDecoder {
  requirePoints(initial.length);
  const targets = { fixedPoints, n: initial.length, parts: 1, values: standardize(initial) };
  return decoderOf((...args) => matchPairs[backend](...args, Number(relaxed)), targets);
}

export function rotationDecoder(initial: Float64Array, backend: Backend): WordDecoder {
  const once = standardize(initial);
  const values = Float64Array.of(...once, ...once);
  return decoderOf(bestRotation[backend], { fixedPoints: true, n: once.length, parts: 1, values });
}

export function swapDecoder(initial: Float64Array, backend: Backend): WordDecoder {
  return decoderOf(bestSwap[backend], { fixedPoints: true, n: initial.length, parts: 1, values: standardize(initial) });
}
