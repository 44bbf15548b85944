import * as v from "valibot";
import { log2Of } from "../../core/math/bigints.js";
import { toDecibels } from "../../core/math/portable.js";
import { integer, parseOptions, seed } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { geometryOf, type Lattice, type LatticeSpec } from "./lattice.js";
import { latticeOption } from "./option.js";

export interface LatticeShapingGainOptions {
  lattice: Lattice | LatticeSpec;
  /** How many random vectors to quantize. 100,000 give E8 to about 0.003 dB. */
  samples: number;
  seed: number;
}

const SLICE_VALUES = 2 ** 14;

const schema = v.strictObject({ lattice: latticeOption(), samples: integer(1, 1e8), seed: seed() });

/**
 * The energy that a lattice's Voronoi region saves over a cube of its volume: 10 log10(1 / (12 G)), with the
 * normalized second moment G found by Monte Carlo.
 * @throws ShapecodeError if `lattice` is neither a lattice nor the spec of one.
 * @example latticeShapingGainDb({ lattice: standardLattice("E8"), samples: 100000, seed: 1 }); // 0.65
 */
export function latticeShapingGainDb(options: LatticeShapingGainOptions): number {
  const { lattice, samples, seed } = parseOptions("latticeShapingGainDb", schema, options);
  const { n, volume, closest, scatter } = geometryOf(lattice);
  const random = new Random(seed);
  const slice = Math.ceil(SLICE_VALUES / n);
  let energy = 0;
  for (let done = 0; done < samples; done += slice) {
    const blocks = Math.min(slice, samples - done);
    const [vectors, points] = [new Float64Array(blocks * n), new Float64Array(blocks * n)];
    scatter(vectors, random);
    closest(blocks, points, vectors, lattice.backend);
    for (let i = 0; i < points.length; i++) energy += (vectors[i] - points[i]) * (vectors[i] - points[i]);
  }
  return (toDecibels(4) * log2Of(volume)) / n - toDecibels((12 * energy) / (samples * n));
}
