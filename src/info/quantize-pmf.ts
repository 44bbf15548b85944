import * as v from "valibot";
import { type Numbers, sum } from "../core/arrays.js";
import { integer, parseOptions } from "../core/options.js";
import { log } from "../core/math/portable.js";
import { normalize, pmfOption } from "./pmf.js";

const schema = v.strictObject({ pmf: pmfOption(), n: integer(1, 2 ** 32) });

/** (c + 1) ln(c + 1) - c ln c. For large c the difference would cancel, so a series takes over. */
function growth(c: number): number {
  if (c > 1000) return log(c + 1) + 1 - (1 / 2 - (1 / 3 - 1 / (4 * c)) / c) / c;
  return (c + 1) * log(c + 1) - (c > 0 ? c * log(c) : 0);
}

/**
 * The composition of n symbols closest to `pmf`: it minimises D(counts / n || pmf) (Pikus, eq. 2.47), which
 * rounding n p does not. A symbol of probability 0 gets count 0, and ties go to the lower symbol.
 * @example quantizePmf([0.538, 0.322, 0.115, 0.025], 100); // [54, 32, 11, 3]
 */
export function quantizePmf(pmf: Numbers, n: number): number[] {
  const target = normalize(parseOptions("quantizePmf", schema, { pmf, n }).pmf);
  // One more count for symbol a costs growth(count) - ln p(a), which rises with the count, so the n cheapest steps
  // are optimal. They leave each count between (n - q) p and (n + q) p, so only the steps in between need sorting.
  const margin = target.length + 1;
  const counts = target.map((p) => Math.floor(Math.max(0, n - margin) * p));
  const steps = target.flatMap((p, a) =>
    Array.from({ length: Math.ceil((n + margin) * p) - counts[a] }, (_, i) => ({
      a,
      cost: growth(counts[a] + i) - log(p),
    })),
  );
  steps.sort((x, y) => x.cost - y.cost || x.a - y.a);
  for (const { a } of steps.slice(0, n - sum(counts))) counts[a]++;
  return counts;
}
