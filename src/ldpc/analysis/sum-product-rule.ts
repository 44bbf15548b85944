// Discretized density evolution of the sum-product decoder (Chung, Forney, Richardson and Urbanke).
import { indices, sum } from "../../core/arrays.js";
import type { LlrCdf } from "../../info/llr-distribution.js";
import { boxPlus, type Density, type LlrGrid, staircasesOf, type Tails, toDensity, toTails } from "./box-plus.js";
import type { Ensemble, Variable } from "./ensemble.js";
import { forEachExtrinsic, motionDetector, type Rule } from "./evolve.js";
import { hartleyTransform, multiplySpectra } from "./hartley.js";

/** Added to what `hasMoved` watches, so that the transforms' rounding errors do not count as movement. */
const NOISE_MARGIN = 1e-7;

/** Rounds each LLR to the nearest point. */
function discretize(cdf: LlrCdf, { step, steps }: LlrGrid): Density {
  const below = (i: number): number => (i === 0 ? 0 : i > 2 * steps ? 1 : cdf((i - steps - 1 / 2) * step));
  return Float64Array.from(indices(2 * steps + 1), (i) => below(i + 1) - below(i));
}

/** Hands out arrays of one length, and takes them all back at once. */
interface Scratch {
  take(): Float64Array;
  release(): void;
}

function scratchArrays(length: number): Scratch {
  const arrays: Float64Array[] = [];
  let taken = 0;
  return { take: () => (arrays[taken++] ??= new Float64Array(length)), release: () => (taken = 0) };
}

/** Adds LLRs by cyclic convolution, with negative values wrapped to the end. */
interface Adder {
  /** The spectrum of each channel. */
  readonly channels: readonly Float64Array[];
  /** Where the spectra of `toSpectrum` and `add` live. */
  readonly scratch: Scratch;
  toSpectrum(density: Density): Float64Array;
  add(a: Float64Array, b: Float64Array): Float64Array;
  /** Writes the density of a sum, saturated, to `density`. */
  toDensity(density: Density, spectrum: Float64Array): void;
}

function adderOf(size: number, steps: number, channels: readonly Density[]): Adder {
  const transform = hartleyTransform(size);
  const scratch = scratchArrays(size);

  function toSpectrum(density: Density): Float64Array {
    const spectrum = scratch.take().fill(0);
    for (let llr = -steps; llr <= steps; llr++) spectrum[llr & (size - 1)] = density[steps + llr];
    transform(spectrum);
    return spectrum;
  }

  return {
    channels: channels.map((density) => toSpectrum(density).slice()),
    scratch,
    toSpectrum,
    add: (a, b) => multiplySpectra(scratch.take(), a, b),
    toDensity(density, spectrum) {
      const values = scratch.take();
      values.set(spectrum);
      transform(values);
      density.fill(0);
      let total = 0;
      for (let llr = -2 * steps; llr < steps; llr++) {
        const mass = values[llr & (size - 1)] / size;
        density[Math.max(0, steps + llr)] += mass;
        total += mass;
      }
      density[2 * steps] = 1 - total;
    },
  };
}

/** P(a + b < 0), with a tie counted as half. */
function errorOfSum(a: Density, b: Density): number {
  let error = 0;
  for (let i = 0, below = 0; i < a.length; below += a[i++]) error += b[a.length - 1 - i] * (below + a[i] / 2);
  return error;
}

/**
 * The rule for `evolve`. Each channel may have any distribution, as long as its LLRs are true ones: `bpskCdf(sigma)`,
 * say, or a step function for a bit that is not sent.
 * @example evolve(ensemble, sumProductRule(ensemble, [bpskCdf(0.88)], { step: 0.1, steps: 170 }), { iterations: 1000, error: 1e-6 });
 */
export function sumProductRule(ensemble: Ensemble, channels: readonly LlrCdf[], grid: LlrGrid): Rule {
  const { step, steps } = grid;
  const densities = channels.map((cdf) => discretize(cdf, grid));
  const perEdge = (length: number): Float64Array[] =>
    Array.from({ length: ensemble.edges }, () => new Float64Array(length));
  const [toChecks, toVariables] = [perEdge(2 * steps + 4), perEdge(2 * steps + 1)];
  const hasMoved = motionDetector(ensemble.edges);
  const doubts = Float64Array.from(indices(2 * steps + 1), (i) => 1 / (1 + Math.exp((i - steps) * step)));
  const outgoing = new Float64Array(2 * steps + 1);
  for (const { channel, ports } of ensemble.variables) {
    for (const { edge } of ports) toTails(toChecks[edge], densities[channel]);
  }

  const staircases = staircasesOf(grid);
  const products = scratchArrays(2 * steps + 4);
  const certain: Tails = new Float64Array(2 * steps + 4).fill(1, 0, 2 * steps + 2);

  const multiply = (product: Tails, edge: number): Tails =>
    product === certain ? toChecks[edge] : boxPlus(products.take(), product, toChecks[edge], staircases);

  const adders = new Map<number, Adder>();
  const spectra = new Array<Float64Array>(ensemble.edges);

  /** A true LLR is below -x with a probability under e^-x, so sums need room only down to twice the grid's reach. */
  function adderFor({ ports }: Variable): Adder {
    const degree = sum(ports.map(({ copies }) => copies));
    const size = 2 ** Math.ceil(Math.log2((degree + 2) * steps + 1));
    const adder = adders.get(size) ?? adderOf(size, steps, densities);
    adders.set(size, adder);
    return adder;
  }

  return {
    updateCheck(ports) {
      products.release();
      forEachExtrinsic(ports, certain, multiply, (edge, tails) => toDensity(toVariables[edge], tails));
    },

    updateVariable(variable) {
      const adder = adderFor(variable);
      adder.scratch.release();
      for (const { edge } of variable.ports) spectra[edge] = adder.toSpectrum(toVariables[edge]);
      const add = (spectrum: Float64Array, edge: number): Float64Array => adder.add(spectrum, spectra[edge]);
      let restless = false;
      forEachExtrinsic(variable.ports, adder.channels[variable.channel], add, (edge, spectrum) => {
        adder.toDensity(outgoing, spectrum);
        toTails(toChecks[edge], outgoing);
        let doubt = NOISE_MARGIN;
        for (let i = 0; i < outgoing.length; i++) doubt += outgoing[i] * doubts[i];
        if (hasMoved(edge, doubt)) restless = true;
      });
      return restless;
    },

    errorOf({ channel, ports }) {
      if (ports.length === 0) return sum(densities[channel].subarray(0, steps)) + densities[channel][steps] / 2;
      // The two messages on any one edge add up to the a-posteriori LLR.
      toDensity(outgoing, toChecks[ports[0].edge]);
      return errorOfSum(outgoing, toVariables[ports[0].edge]);
    },
  };
}
