import fc from "fast-check";
import {
  arithmeticDecode,
  arithmeticEncode,
  codingTable,
  LAST_SAMPLE,
} from "../../../src/shaping/arithmetic/kernels.js";
import { machineModel } from "../../../src/shaping/arithmetic/models/machine.js";
import { leastPrecision } from "../../../src/shaping/arithmetic/models/rows.js";
import { sphereTable } from "../../../src/shaping/arithmetic/models/sphere-table.js";
import { sphereOf } from "../../../src/shaping/arithmetic/models/sphere.js";
import { normalize } from "../../../src/info/pmf.js";
import { range } from "../../support/data.js";
import { matcherCases } from "../../support/matcher-twins.js";

const share = fc.oneof(fc.constantFrom(0, 1e-12, 1e-30), fc.nat(9), fc.nat(1000));

const machine = (q) =>
  fc.integer({ min: 1, max: 4 }).chain((states) => {
    const rows = (item) => fc.array(item, { minLength: states, maxLength: states });
    const row = (item) => fc.array(item, { minLength: q, maxLength: q });
    return fc
      .record({ probabilities: rows(row(share).filter((r) => r.some(Boolean))), next: rows(row(fc.nat(states - 1))) })
      .map((tables) => (n, precision) => machineModel(tables, n, precision).table());
  });

/** Any rows will do for the limit, as long as neighbours differ. */
const sphere = (q) =>
  fc
    .tuple(fc.array(fc.nat(9), { minLength: q, maxLength: q }), fc.nat(150), fc.nat(40))
    .map(([weights, spare, threshold]) => (n, precision) => {
      const samples = () => range(LAST_SAMPLE + 1).map((j) => normalize(weights.map((_, a) => 1 + ((j * a) % 7))));
      return sphereTable(sphereOf(n, weights, n * Math.min(...weights) + spare, threshold), precision, samples);
    });

// Any k is allowed here, since the twins must also agree where it is unproven.
const tables = fc.integer({ min: 2, max: 6 }).chain((q) =>
  fc
    .record({
      build: fc.oneof(machine(q), sphere(q)),
      n: fc.integer({ min: 1, max: 120 }),
      precision: fc.oneof(fc.constantFrom(30, 31, 60), fc.integer({ min: leastPrecision(q), max: 60 })),
      tenths: fc.integer({ min: 1, max: 10 }),
    })
    .map(({ build, n, precision, tenths }) => () => {
      return codingTable(build(n, precision), Math.ceil((n * Math.floor(Math.log2(q)) * tenths) / 10));
    }),
);

export default matcherCases(arithmeticEncode, arithmeticDecode, tables, { runs: 100 });
