import fc from "fast-check";
import { sum } from "../../../src/core/arrays.js";
import { logCcdmDecode, logCcdmEncode, logCcdmTable } from "../../../src/shaping/log-ccdm/kernels.js";
import { buildTables, inputLengthOf } from "../../../src/shaping/log-ccdm/tables.js";
import { matcherCases, spare } from "../../support/matcher-twins.js";

const logCcdmShape = fc
  .record({
    composition: fc.array(fc.oneof(fc.nat(3), fc.nat(300)), { minLength: 2, maxLength: 9 }),
    steps: fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 200 })),
    scale: fc.constantFrom(2, 4, 16, 256, 2 ** 12, 2 ** 30),
    spare,
  })
  .map(({ composition, steps, scale, spare }) => {
    const tables = buildTables("test", sum(composition), { steps: Math.min(steps, scale - 1), scale });
    return { composition, tables, most: inputLengthOf(composition, tables), spare };
  })
  .filter(({ most }) => most > 0)
  .map(({ composition, tables, most, spare }) => () => {
    return logCcdmTable(composition, tables, Math.max(1, most - spare));
  });

export default matcherCases(logCcdmEncode, logCcdmDecode, logCcdmShape, { runs: 100 });
