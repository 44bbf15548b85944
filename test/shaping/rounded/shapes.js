import fc from "fast-check";
import { sphereShape } from "../../../src/shaping/rounded/shape.js";

const weights = fc
  .tuple(fc.array(fc.oneof(fc.nat(3), fc.nat(7), fc.nat(40)), { minLength: 1, maxLength: 8 }), fc.nat(8))
  .map(([others, at]) => others.toSpliced(at, 0, 0));
const mantissaBits = fc.oneof(fc.integer({ min: 1, max: 32 }), fc.constantFrom(4, 32, 33, 64, 70, Infinity, Infinity));
const shift = fc
  .record({ period: fc.integer({ min: 1, max: 12 }), extra: fc.nat(6), bits: fc.nat(6) })
  .map(({ period, extra, bits }) => ({ stored: period - 1 + extra, period, bits }));

/** Spheres and bands of up to `longest` symbols over any weights. A shift may be one that loses bits. */
export function shapes(longest) {
  const n = fc.integer({ min: 1, max: longest });
  const spheres = fc.tuple(n, fc.integer({ min: 1, max: 2 * longest }), weights, mantissaBits);
  const bands = fc.record({
    n,
    weights,
    mantissaBits,
    initialHeight: fc.integer({ min: 1, max: 12 }),
    width: fc.nat(15),
    tail: fc.nat(20),
    slope: fc.integer({ min: 1, max: 3 }),
    shift: fc.option(shift, { nil: undefined, freq: 3 }),
  });
  const bandOf = ({ width, tail, ...band }) => ({
    ...band,
    initialWidth: Math.min(width, band.n) + 1,
    levels: band.initialHeight + band.slope * Math.max(0, band.n - tail),
  });
  return fc.oneof(
    spheres.map((sphere) => sphereShape(...sphere)),
    { arbitrary: bands.map(bandOf), weight: 2 },
  );
}
