// SIMD twin of src/modem/noise-estimate.ts.
import { finiteLanes } from "../core/float32";
import { clearVectors, copyVectors, LANE_NUMBERS } from "../core/memory";

@unmanaged
class NoiseTable {
  bins: i32;
  priors: usize;
  scores: usize;
  sigmas: usize;
}

const RUNGS = 16;
const BINS_PER_UNIT: f32 = 8;

export function estimateNoiseWork(table: NoiseTable): usize {
  return 4 * (RUNGS + table.bins + 1);
}

@inline
function count(counts: usize, bin: i32): void {
  store<i32>(counts + 4 * bin, load<i32>(counts + 4 * bin) + 1);
}

/** Samples that are not finite, or not of this block, go to one more bin that is never scored. */
function fillHistogram(counts: usize, samples: usize, length: i32, bins: i32): void {
  const scale = f32x4.splat(BINS_PER_UNIT);
  const last = f32x4.splat(f32(bins - 1));
  const unscored = i32x4.splat(bins);
  const lanes = i32x4.extend_low_i16x8_u(v128.load8x8_u(LANE_NUMBERS));
  clearVectors(counts, 4 * bins);
  for (let i = 0; i < length; i += 4) {
    const y = v128.load(samples + 4 * i);
    const isCounted = v128.and(finiteLanes(y), i32x4.lt_s(lanes, i32x4.splat(length - i)));
    const bin = v128.bitselect(
      i32x4.trunc_sat_f32x4_s(f32x4.pmin(f32x4.mul(f32x4.abs(y), scale), last)),
      unscored,
      isCounted,
    );
    count(counts, i32x4.extract_lane(bin, 0));
    count(counts, i32x4.extract_lane(bin, 1));
    count(counts, i32x4.extract_lane(bin, 2));
    count(counts, i32x4.extract_lane(bin, 3));
  }
}

export function estimateNoise(
  blocks: i32,
  estimates: usize,
  samples: usize,
  table: NoiseTable,
  length: i32,
  totals: usize,
): void {
  const counts = totals + 4 * RUNGS;
  for (let block = 0; block < blocks; block++) {
    fillHistogram(counts, samples + 4 * block * length, length, table.bins);
    copyVectors(totals, table.priors, 4 * RUNGS);
    for (let bin = 0, scores = table.scores; bin < table.bins; bin++, scores += 4 * RUNGS) {
      if (!load<i32>(counts + 4 * bin)) continue;
      const weight = f32x4.convert_i32x4_s(v128.load32_splat(counts + 4 * bin));
      for (let at = 0; at < 4 * RUNGS; at += 16) {
        v128.store(totals + at, f32x4.add(v128.load(totals + at), f32x4.mul(weight, v128.load(scores + at))));
      }
    }
    let best = 0;
    for (let at = 4; at < 4 * RUNGS; at += 4) if (load<f32>(totals + at) > load<f32>(totals + best)) best = at;
    store<f32>(estimates + 4 * block, load<f32>(table.sigmas + best));
  }
}
