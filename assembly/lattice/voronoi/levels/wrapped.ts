// SIMD twin of src/lattice/voronoi/levels/wrapped.ts.
import { constant, exp2, ln, ONE } from "../../../core/float32";

const LEAST_OCTAVES = memory.data<f32>([-60]);
const MAX_COORDINATE = memory.data<f32>([16777216]);

@inline
function turn(slope: v128, distance: v128): v128 {
  return exp2(f32x4.pmax(f32x4.mul(slope, distance), constant(LEAST_OCTAVES, 0)));
}

@inline
function threeTurns(t: v128, slope: v128): v128 {
  const one = constant(ONE, 0);
  return f32x4.add(f32x4.add(turn(slope, f32x4.sub(one, t)), turn(slope, f32x4.add(one, t))), one);
}

export function wrappedLlrs(
  frames: i32,
  llrs: usize,
  samples: usize,
  known: usize,
  precisions: usize,
  n: i32,
  level: i32,
): void {
  const shrink = f32x4.splat(1 / f32(2 << level));
  const one = constant(ONE, 0);
  for (let frame = 0; frame < frames; frame++) {
    const precision = v128.load32_splat(precisions + 4 * frame);
    const slope = f32x4.mul(precision, f32x4.splat(f32(-4 * Math.LOG2E)));
    // The last vector of a frame may run into the next, which then overwrites it.
    for (let at = 4 * frame * n; at < 4 * (frame + 1) * n; at += 16) {
      const sample = v128.load(samples + at);
      const turns = f32x4.mul(f32x4.sub(sample, f32x4.convert_i32x4_s(v128.load(known + at))), shrink);
      const half = f32x4.abs(f32x4.sub(turns, f32x4.nearest(turns)));
      const t = f32x4.add(half, half);
      const wraps = ln(f32x4.div(threeTurns(t, slope), threeTurns(f32x4.sub(one, t), slope)));
      const llr = f32x4.add(f32x4.mul(precision, f32x4.sub(one, f32x4.add(t, t))), wraps);
      v128.store(llrs + at, v128.and(llr, f32x4.lt(f32x4.abs(sample), constant(MAX_COORDINATE, 0))));
    }
  }
}
