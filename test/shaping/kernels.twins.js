import fc from "fast-check";
import { sum } from "../../src/core/arrays.js";
import { bitLength } from "../../src/core/math/bigints.js";
import { sphereSizes } from "../../src/core/math/shells.js";
import { safeInputLength } from "../../src/shaping/ccdm/input-length.js";
import { ccdmDecode, ccdmEncode, ccdmTable } from "../../src/shaping/ccdm/kernels.js";
import { trellisDecode, trellisEncode } from "../../src/shaping/trellis/kernels.js";
import { weightOf } from "../../src/shaping/trellis/sphere.js";
import { buildTrellis } from "../../src/shaping/trellis/trellis.js";
import { range } from "../support/data.js";
import { matcherCases, spare } from "../support/matcher-twins.js";

const ccdmShape = fc
  .record({
    composition: fc.array(fc.oneof(fc.nat(3), fc.nat(300)), { minLength: 2, maxLength: 9 }),
    precision: fc.integer({ min: 1, max: 47 }),
    spare,
  })
  .filter(
    ({ composition, precision }) => 2 ** precision >= sum(composition) && safeInputLength(composition, precision) > 0,
  )
  .map(({ composition, precision, spare }) => () => {
    return ccdmTable(composition, precision, Math.max(1, safeInputLength(composition, precision) - spare));
  });

const trellisShape = fc
  .record({
    n: fc.integer({ min: 1, max: 200 }),
    others: fc.oneof(
      fc.integer({ min: 1, max: 8 }).map((most) => range(most).map((a) => weightOf(a + 1))),
      fc.array(fc.oneof(fc.nat(3), fc.nat(60)), { minLength: 1, maxLength: 8 }),
    ),
    lightest: fc.oneof(fc.constant(0), fc.nat(8)),
    budget: fc.integer({ min: 1, max: 300 }),
    shell: fc.oneof(fc.constantFrom(undefined, undefined, 0), fc.nat(100)),
    spare,
  })
  .map(({ n, others, lightest, budget, shell, spare }) => () => {
    const weights = others.toSpliced(lightest, 0, 0);
    const sizes = [];
    for (const size of sphereSizes(n, weights)) if (sizes.push(size) > budget && size > 1n) break;
    const skipped = sizes[shell - 1] ?? 0n;
    const firstShell = skipped > 0n && sizes.at(-1) - skipped > 1n ? shell : shell && 0;
    const k = Math.max(1, bitLength(sizes.at(-1) - (firstShell ? skipped : 0n)) - 1 - spare);
    return buildTrellis({ firstShell, k, levels: sizes.length, n, weights }, bitLength(sizes.at(-1)));
  });

export default [
  ...matcherCases(ccdmEncode, ccdmDecode, ccdmShape),
  ...matcherCases(trellisEncode, trellisDecode, trellisShape, { spareSymbols: 1 }),
];
