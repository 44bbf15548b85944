// Linear programming over the code polytope (Wadayama and Hagiwara, eq. 10), by HiGHS.
import type { Highs, ModelData } from "highs";
import * as v from "valibot";
import { ShapecodeError } from "../../../core/errors.js";
import { lazy } from "../../../core/lazy.js";
import { optionalImport } from "../../../core/optional.js";
import { parseOptions } from "../../../core/options.js";
import { codeOption, type ConstrainedPermutationCode, partsOf } from "../code.js";
import { coefficientsOf, lineSums } from "../constraints.js";
import { standardize } from "../decoding/samples.js";
import { createLpDecoder, type LpDecoder, type LpDecoderOptions, type Optimum } from "./result.js";

const INTEGRAL_TOLERANCE = 1e-6;
/** The least that HiGHS takes, as an optimum is only as sure as this. */
const OPTIMUM_TOLERANCE = 1e-10;

const schema = v.strictObject({ code: codeOption });

/** One instance serves all decoders. */
const loadHighs = /* @__PURE__ */ lazy(async () => {
  // Its types describe the CommonJS build, in which the loader lies one level deeper.
  const { default: load } = (await import("highs")) as unknown as { default: () => Promise<Highs> };
  return load();
});

function modelOf({ n, constraints }: ConstrainedPermutationCode, highs: Highs): ModelData {
  const rows = [...lineSums(n), ...constraints];
  const cells = rows.map((row) => coefficientsOf(row, n));
  const starts = new Int32Array(rows.length + 1);
  cells.forEach(({ size }, row) => (starts[row + 1] = starts[row] + size));
  const shape = { numRows: rows.length, numCols: n * n };
  return {
    ...shape,
    colCost: new Float64Array(n * n),
    colLower: new Float64Array(n * n),
    colUpper: new Float64Array(n * n).fill(1),
    rowLower: Float64Array.from(rows, ({ relation, value }) => (relation === "=" ? value : -highs.infinity)),
    rowUpper: Float64Array.from(rows, ({ value }) => value),
    matrix: {
      ...shape,
      format: "csr",
      starts,
      indices: Int32Array.from(cells.flatMap((row) => [...row.keys()])),
      values: Float64Array.from(cells.flatMap((row) => [...row.values()])),
    },
  };
}

function optimumOf(code: ConstrainedPermutationCode, matrix: ArrayLike<number>): Optimum {
  const { n, initial } = code;
  const [signal, word] = [new Float64Array(n), new Uint16Array(n)];
  let ones = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      signal[i] += matrix[i * n + j] * initial[j];
      if (matrix[i * n + j] < 1 - INTEGRAL_TOLERANCE) continue;
      word[i] = j;
      ones++;
    }
  }
  // With large coefficients, a matrix within the tolerance of a permutation need not be a word.
  return ones === n && code.has(word) ? { signal: Float64Array.from(word, (j) => initial[j]), word } : { signal };
}

/**
 * A decoder that maximizes the correlation over all doubly stochastic matrices that meet the code's constraints.
 * An integral optimum is certainly the most likely word; a fractional one is a failure.
 * @throws ShapecodeError, as a rejection, if the package `highs` is not installed or n is past 256.
 * @example (await lpDecoder({ code })).decode(samples).integral;
 */
export async function lpDecoder(options: LpDecoderOptions): Promise<LpDecoder> {
  const { code } = parseOptions("lpDecoder", schema, options);
  const highs = await optionalImport("lpDecoder", "highs", loadHighs);
  const { n } = code;
  const [data, values] = [modelOf(code, highs), standardize(partsOf(code).initial)];
  const { optimal, infeasible } = highs.constants.modelStatus;
  // Presolving pays only where the constraints do away with most cells.
  const presolve = 2 * code.constraints.length >= n * n ? "on" : "off";

  return createLpDecoder(code, (input, report) => {
    const [samples, costs] = [standardize(input, n), new Float64Array(n * n)];
    // A model lives for one call, since the garbage collector would never free it.
    highs.withModel(data, (model) => {
      model.options.set({ output_flag: false, presolve, dual_feasibility_tolerance: OPTIMUM_TOLERANCE });
      for (let block = 0; block * n < samples.length; block++) {
        // With fixed row and column sums this is the correlation over again, but the dual simplex starts near its end.
        for (let i = 0; i < n; i++)
          for (let j = 0; j < n; j++) costs[i * n + j] = n * (samples[block * n + i] - values[j]) ** 2;
        model.changeColsCost({ kind: "range", from: 0, to: n * n - 1 }, costs);
        // The last block's basis would settle this block's ties.
        model.clearSolver();
        const { modelStatus } = model.run();
        if (modelStatus === optimal) report(block, optimumOf(code, model.getSolution().colValue));
        else if (modelStatus !== infeasible) {
          throw new ShapecodeError(
            "OUT_OF_RANGE",
            `highs gave up with status ${modelStatus}; try smaller coefficients`,
          );
        }
      }
    });
  });
}
