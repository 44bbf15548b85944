// The Hartley transform is the Fourier transform of real data: it convolves at half the cost, and is its own inverse.
import { indices } from "../../core/arrays.js";

/** The transform for one power of two. It works in place, and applying it twice multiplies by `size`. */
export function hartleyTransform(size: number): (values: Float64Array) => void {
  const cosines = Float64Array.from(indices(size / 4 + 1), (i) => Math.cos((2 * Math.PI * i) / size));
  const reversed = new Int32Array(size);
  for (let i = 1; i < size; i++) reversed[i] = (reversed[i >> 1] >> 1) | (i & 1 ? size >> 1 : 0);
  return (values) => transform(values, reversed, cosines);
}

function transform(values: Float64Array, reversed: Int32Array, cosines: Float64Array): void {
  const size = values.length;
  for (let i = 0; i < size; i++) {
    const j = reversed[i];
    if (i >= j) continue;
    const value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
  // The first two rounds need no multiplication.
  for (let i = 0; i < size; i += 4) {
    const a = values[i] + values[i + 1];
    const b = values[i] - values[i + 1];
    const c = values[i + 2] + values[i + 3];
    const d = values[i + 2] - values[i + 3];
    values[i] = a + c;
    values[i + 1] = b + d;
    values[i + 2] = a - c;
    values[i + 3] = b - d;
  }
  for (let half = 4, stride = size >> 3; half < size; half *= 2, stride >>= 1) {
    for (let k = 0; k <= half >> 1; k++) {
      const cos = cosines[k * stride];
      const sin = cosines[(size >> 2) - k * stride];
      // Frequencies k and -k of each half turn into each other; 0 and half / 2 are their own opposites.
      const opposite = (half - k) % half;
      const sign = k === 0 ? 1 : -1;
      for (let i = k, j = opposite; i < size; i += 2 * half, j += 2 * half) {
        const even = values[i];
        const oppositeEven = values[j];
        const odd = cos * values[i + half] + sin * values[j + half];
        const oppositeOdd = sin * values[i + half] + sign * cos * values[j + half];
        values[i] = even + odd;
        values[i + half] = even - odd;
        values[j] = oppositeEven + oppositeOdd;
        values[j + half] = oppositeEven - oppositeOdd;
      }
    }
  }
}

/** Writes the transform of the cyclic convolution of two sequences to `out`, given their transforms. */
export function multiplySpectra(out: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  const size = out.length;
  for (let k = 0; k <= size >> 1; k++) {
    const opposite = -k & (size - 1);
    const even = (b[k] + b[opposite]) / 2;
    const odd = b[k] - even;
    const value = a[k];
    const oppositeValue = a[opposite];
    out[k] = value * even + oppositeValue * odd;
    out[opposite] = oppositeValue * even - value * odd;
  }
  return out;
}
