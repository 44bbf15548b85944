// I(X; Y) of QPSK blocks by Monte Carlo (Pikus, Algorithm 4.1), in the units of isotropic.ts. The inner mean over the
// gain is a quadrature, which spares the result the bias of a nested estimate.
import type { Random } from "../../core/random.js";
import { type OnOff, orSilent, unitaryInformation, unitaryLogDensity } from "./isotropic.js";

/** The rate has long stopped rising at this power, and above it the exponents would lose their digits. */
const SATURATED_POWER = 1e8;
/** The lattice's spacing, in widths of a peak. It gets each density right to 2e-5. */
const SPACING = 0.9;
/** The lattice is followed down to this many nats below the peak. */
const DEPTH = 12;
const ROW = 2 ** 26;

/** A complex number of variance 1. */
function drawComplex(random: Random): [re: number, im: number] {
  const [radius, angle] = [Math.sqrt(-Math.log(1 - random.uniform())), 2 * Math.PI * random.uniform()];
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** ln of the product of cosh(Re z) cosh(Im z) over z = y (a - ib): the sum over the four points in eq. 4.14. */
function logPointSums(block: Float64Array, a: number, b: number): number {
  let total = 0;
  let product = 1;
  for (let i = 0; i < block.length; i += 2) {
    const re = Math.abs(block[i] * a + block[i + 1] * b);
    const im = Math.abs(block[i + 1] * a - block[i] * b);
    total += re + im;
    product *= (1 + Math.exp(-2 * re)) * (1 + Math.exp(-2 * im));
  }
  return total + Math.log(product) - block.length * Math.LN2;
}

/**
 * Eq. 4.13. In the received gain u = sqrt(power) h, the integrand is a sum of Gaussians of one width, for which a
 * lattice is an excellent rule. It repeats every quarter turn, and is followed outwards from u = (1 + i) `start`.
 */
function logDensity({ blockLength, power }: OnOff, block: Float64Array, energy: number, start: number): number {
  const step = SPACING / Math.sqrt(blockLength + 1 / power);
  const first = Math.floor(start / step);
  const places = new Set([first * ROW + first]);
  const visit = (i: number, j: number): unknown => places.add(i < 0 ? j * ROW : j < 0 ? i : i * ROW + j);
  let [peak, total] = [-Infinity, 0];
  for (const place of places) {
    const i = Math.floor(place / ROW);
    const j = place - i * ROW;
    const exponent =
      logPointSums(block, Math.SQRT2 * step * (i + 0.5), Math.SQRT2 * step * (j + 0.5)) -
      SPACING * SPACING * ((i + 0.5) * (i + 0.5) + (j + 0.5) * (j + 0.5));
    total = exponent > peak ? total * Math.exp(peak - exponent) + 1 : total + Math.exp(exponent - peak);
    peak = Math.max(peak, exponent);
    if (exponent < peak - DEPTH) continue;
    visit(i - 1, j);
    visit(i + 1, j);
    visit(i, j - 1);
    visit(i, j + 1);
  }
  return peak + Math.log((4 * total * step * step) / (Math.PI * power)) - energy;
}

/**
 * Receives one block, and gives ln p(y | x) / p(y) for QPSK and for unitary input. By symmetry every symbol may be
 * (1 + i) / sqrt(2), and the gain may lie on the diagonal.
 */
function drawInformation(input: OnOff, isSent: boolean, block: Float64Array, random: Random): [number, number] {
  const { blockLength, power } = input;
  const amplitude = isSent ? Math.sqrt(power) * Math.hypot(...drawComplex(random)) : 0;
  let [energy, sumRe, sumIm] = [0, 0, 0];
  for (let i = 0; i < block.length; i += 2) {
    block.set(drawComplex(random), i);
    block[i + 1] += amplitude;
    energy += block[i] * block[i] + block[i + 1] * block[i + 1];
    sumRe += block[i];
    sumIm += block[i + 1];
  }
  const variance = 1 + blockLength * power;
  const given = (isSent ? (power * (sumRe * sumRe + sumIm * sumIm)) / variance - Math.log(variance) : 0) - energy;
  return [
    given - orSilent(input, energy, logDensity(input, block, energy, amplitude * Math.SQRT1_2)),
    given - orSilent(input, energy, unitaryLogDensity(input, energy)),
  ];
}

/**
 * The unitary density is a control variate: its mean is known, as |Y|^2 has the same law for both inputs, and at low
 * SNR it takes out nearly all of the variance. Each sample weighs a sent block and a silent one, however rare either is.
 */
export function qpskInformation(given: OnOff, samples: number, random: Random): number {
  const input = { ...given, power: Math.min(given.power, SATURATED_POWER) };
  const { blockLength, onProbability } = input;
  const block = new Float64Array(2 * blockLength);
  const known = unitaryInformation(input);
  let [mean, excess, covariance, variance] = [0, 0, 0, 0];
  for (let count = 1; count <= samples; count++) {
    const on = drawInformation(input, true, block, random);
    const off = onProbability < 1 ? drawInformation(input, false, block, random) : on;
    const [value, control] = [0, 1].map((i) => onProbability * on[i] + (1 - onProbability) * off[i]);
    const deviation = control - known - excess;
    mean += (value - mean) / count;
    excess += deviation / count;
    covariance += deviation * (value - mean);
    variance += deviation * (control - known - excess);
  }
  // Of all inputs on a sphere, the unitary one has the most entropy at the output.
  return Math.min(known, mean - (variance > 0 ? covariance / variance : 0) * excess);
}
