// SIMD twin of src/modem/fading/demap.ts, with one symbol in each of 4 lanes.
import { constant, exp2, ln } from "../../core/float32";

@unmanaged
class FadingTable {
  labelBits: i32;
  points: usize;
  positions: usize;
  priors: usize;
}

const LOG2E: f32 = 1.442695;
const MIN_VARIANCE: f32 = 1e-18;
const LN2 = memory.data<f32>([0.6931472]);
const LOWEST = memory.data<f32>([-1e30]);
const FLOOR = memory.data<f32>([-100]);
const LANES = memory.data(16, 16);

/** Each point has a record in the work space: a vector of weights, then its re, im, height and precision. */
const RECORD: usize = 32;

export function fadingDemapWork(table: FadingTable): usize {
  return RECORD << table.labelBits;
}

function setVariances(work: usize, table: FadingTable, noise: f32, error: f32): void {
  for (let x = 0; x < 1 << table.labelBits; x++, work += RECORD) {
    const re = load<f32>(table.points + 8 * x);
    const im = load<f32>(table.points + 8 * x, 4);
    const variance = max(MIN_VARIANCE, noise + error * (re * re + im * im));
    const height = load<f32>(table.priors + 4 * x) - LOG2E * f32x4.extract_lane(ln(f32x4.splat(variance)), 0);
    v128.store(work, f32x4(re, im, height, LOG2E / variance), 16);
  }
}

@inline
function weigh(work: usize, end: usize, observations: usize): v128 {
  const first = v128.load(observations);
  const second = v128.load(observations, 16);
  const third = v128.load(observations, 32);
  const fourth = v128.load(observations, 48);
  const symbolsLow = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
  const symbolsHigh = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5);
  const gainsLow = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
  const gainsHigh = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7);
  const re = v128.shuffle<f64>(symbolsLow, symbolsHigh, 0, 2);
  const im = v128.shuffle<f64>(symbolsLow, symbolsHigh, 1, 3);
  const gainRe = v128.shuffle<f64>(gainsLow, gainsHigh, 0, 2);
  const gainIm = v128.shuffle<f64>(gainsLow, gainsHigh, 1, 3);

  let top = constant(LOWEST, 0);
  for (let at = work; at < end; at += RECORD) {
    const pointRe = v128.load32_splat(at, 16);
    const pointIm = v128.load32_splat(at, 20);
    const offRe = f32x4.sub(re, f32x4.sub(f32x4.mul(gainRe, pointRe), f32x4.mul(gainIm, pointIm)));
    const offIm = f32x4.sub(im, f32x4.add(f32x4.mul(gainRe, pointIm), f32x4.mul(gainIm, pointRe)));
    const distance = f32x4.add(f32x4.mul(offRe, offRe), f32x4.mul(offIm, offIm));
    const metric = f32x4.sub(v128.load32_splat(at, 24), f32x4.mul(v128.load32_splat(at, 28), distance));
    // `pmax` keeps its first argument against a NaN.
    v128.store(at, f32x4.pmax(constant(LOWEST, 0), metric));
    top = f32x4.pmax(top, metric);
  }
  for (let at = work; at < end; at += RECORD) {
    v128.store(at, exp2(f32x4.pmax(constant(FLOOR, 0), f32x4.sub(v128.load(at), top))));
  }
  return top;
}

/** Sums out the top bit of the records in 2 `half` bytes, and gives its LLRs. */
@inline
function marginalize(work: usize, half: usize): v128 {
  let zero = f32x4.splat(0);
  let one = zero;
  for (let at = work; at < work + half; at += RECORD) {
    const low = v128.load(at);
    const high = v128.load(at + half);
    zero = f32x4.add(zero, low);
    one = f32x4.add(one, high);
    v128.store(at, f32x4.add(low, high));
  }
  return ln(f32x4.div(zero, one));
}

export function fadingDemap(
  blocks: i32,
  llrs: usize,
  fits: usize,
  observations: usize,
  variances: usize,
  table: FadingTable,
  length: i32,
  work: usize,
): void {
  const stride: usize = 4 * table.labelBits;
  const size = fadingDemapWork(table);
  for (let block = 0; block < blocks; block++, llrs += length * stride, fits += 4 * length) {
    setVariances(work, table, load<f32>(variances + 8 * block), load<f32>(variances + 8 * block, 4));
    for (let i = 0; i < length; i += 4) {
      const top = weigh(work, work + size, observations + 16 * (block * length + i));
      for (let half = size >> 1, at = table.positions + i * stride; half >= RECORD; half >>= 1, at += 4) {
        v128.store(LANES, marginalize(work, half));
        for (let lane = 0; lane < min(4, length - i); lane++) {
          store<f32>(llrs + 4 * load<u32>(at + lane * stride), load<f32>(LANES + 4 * lane));
        }
      }
      v128.store(fits + 4 * i, f32x4.add(f32x4.mul(constant(LN2, 0), top), ln(v128.load(work))));
    }
  }
}
