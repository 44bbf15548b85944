// Twins of src/shaping/log-ccdm/kernels.ts, in 64-bit integers and with no branch that depends on the data.
//
// Where the octave lags behind the depth, the register is shifted down to meet the widths, which keeps those short.
import { bitsAt, isClear, packInteger, unpackInteger } from "../../core/integers";
import { aligned, clearVectors, copyVectors, int32At } from "../../core/memory";

@unmanaged
class Table {
  composition: usize;
  downOctaves: usize;
  downSteps: usize;
  k: i32;
  maxDepth: i32;
  n: i32;
  q: i32;
  scaleBits: i32;
  steps: i32;
  upOctaves: usize;
  upSteps: usize;
  widths: usize;
}

/** A symbol of the encoder waits for the one before it, so blocks take turns. The counts follow these fields. */
@unmanaged
class Lane {
  value: u64;
  octave: i32;
  step: i32;
  depth: i32;
  /** The input as an integer, after a vector of zeros. */
  input: usize;
  symbols: usize;
}

const LANES = 4;
const COUNTS: usize = 32;
const MAX_LAG = 63;

@inline
function laneBytes(table: Table): usize {
  return COUNTS + aligned(4 * table.q);
}

@inline
function inputBytes(table: Table): usize {
  return 16 + aligned((table.k >> 3) + 10);
}

/** -1, 0 or 1: the octaves that bring `step` back into [0, steps). */
@inline
function carryOf(step: i32, steps: i32): i32 {
  return i32(step >= steps) + (step >> 31);
}

@inline
function positivePart(value: i32): i32 {
  return value & ~(value >> 31);
}

/** @param widths - The address of F(step). */
@inline
function widthOf(widths: usize, upSteps: usize, upOctaves: usize, count: i32): u64 {
  const octaves: u64 = load<u8>(upOctaves + count);
  return u64(load<u32>(widths - 4 * int32At(upSteps, count))) << octaves;
}

export function logCcdmEncodeWork(table: Table): usize {
  return LANES * (laneBytes(table) + inputBytes(table));
}

function encodeLanes(lanes: usize, end: usize, table: Table): void {
  const n = table.n;
  const steps = table.steps;
  const upSteps = table.upSteps;
  const upOctaves = table.upOctaves;
  const stride = laneBytes(table);
  const lastCount: usize = 4 * (table.q - 1);
  for (let i = 0; i < n; i++) {
    const downStep = int32At(table.downSteps, n - i);
    const downOctave = i32(load<u8>(table.downOctaves + n - i));
    for (let at = lanes; at < end; at += stride) {
      const lane = changetype<Lane>(at);
      const carry = carryOf(lane.step + downStep, steps);
      const step = lane.step + downStep - carry * steps;
      const octave = lane.octave + downOctave + carry;
      const shift = positivePart(octave - lane.depth);
      const depth = lane.depth + shift;
      const value = (lane.value << shift) | bitsAt(lane.input, max(table.k - table.scaleBits - depth, -64), shift);
      const lag = u64(min(depth - octave, MAX_LAG));
      const widths = table.widths + 4 * (steps + step);

      let next = value >> lag;
      let rest = next;
      let symbol = table.q - 1;
      let counts = at;
      do {
        next -= widthOf(widths, upSteps, upOctaves, load<i32>(counts, COUNTS));
        const overshot = i64(next) >> 63;
        rest = next + ((rest - next) & overshot);
        symbol += i32(overshot);
      } while ((counts += 4) < at + lastCount);

      const count = load<i32>(at + 4 * symbol, COUNTS);
      store<i32>(at + 4 * symbol, count - 1, COUNTS);
      store<u8>(lane.symbols + i, symbol);
      lane.value = value - (((value >> lag) - rest) << lag);
      lane.depth = depth;
      lane.step = step - int32At(upSteps, count);
      lane.octave = octave - i32(load<u8>(upOctaves + count));
    }
  }
}

export function logCcdmEncode(blocks: i32, symbols: usize, bits: usize, table: Table, work: usize): void {
  for (let first = 0; first < blocks; first += LANES) {
    const lanes = min(LANES, blocks - first);
    for (let i = 0; i < lanes; i++, symbols += table.n, bits += table.k) {
      const lane = changetype<Lane>(work + i * laneBytes(table));
      lane.input = work + LANES * laneBytes(table) + i * inputBytes(table) + 16;
      clearVectors(lane.input - 16, 16);
      packInteger(lane.input, bits, table.k);
      copyVectors(changetype<usize>(lane) + COUNTS, table.composition, 4 * table.q);
      lane.value = bitsAt(lane.input, table.k - table.scaleBits, table.scaleBits);
      lane.octave = lane.step = lane.depth = 0;
      lane.symbols = symbols;
    }
    encodeLanes(work, work + lanes * laneBytes(table), table);
  }
}

/** One 64-bit sum for every eight places. No sum outgrows the room that there was when it began. */
@inline
function sumBytes(table: Table): usize {
  return aligned(table.maxDepth + 8);
}

export function logCcdmDecodeWork(table: Table): usize {
  return aligned(4 * table.q) + sumBytes(table) + (table.maxDepth >> 3) + 32;
}

/**
 * Adds `room - 1` at `depth` to the sums, and writes the input point at or below that as bits.
 * @returns Whether that point lies within `room`.
 */
function findPoint(bits: usize, sums: usize, depth: i32, room: u64, table: Table): bool {
  const integer = sums + sumBytes(table) + 8;
  const padding = ~depth & 7;
  let carry = (room - 1) << padding;
  let end = integer;
  for (let at = sums + (depth & ~7); at >= sums; at -= 8, end++, carry >>= 8) store<u8>(end, (carry += load<u64>(at)));
  store<u64>(end, carry);

  const pastBits = table.scaleBits + depth - table.k;
  if (bitsAt(integer, padding, min(56, pastBits)) >= room) return false;
  unpackInteger(bits, integer, padding + pastBits, table.k);
  return isClear(integer, padding + 56, padding + pastBits);
}

function decodeBlock(bits: usize, symbols: usize, table: Table, counts: usize): bool {
  const steps = table.steps;
  const upSteps = table.upSteps;
  const upOctaves = table.upOctaves;
  const sums = counts + aligned(4 * table.q);
  const lastCount = counts + 4 * (table.q - 1);
  copyVectors(counts, table.composition, 4 * table.q);
  clearVectors(sums, sumBytes(table));
  let octave = 0;
  let step = 0;
  let depth = 0;
  let room = u64(1) << table.scaleBits;
  for (let left = table.n; left > 0; left--, symbols++) {
    step += int32At(table.downSteps, left);
    const carry = carryOf(step, steps);
    step -= carry * steps;
    octave += i32(load<u8>(table.downOctaves + left)) + carry;
    const shift = positivePart(octave - depth);
    depth += shift;
    room <<= shift;
    const lag = u64(min(depth - octave, MAX_LAG));
    const widths = table.widths + 4 * (steps + step);

    const own = counts + 4 * load<u8>(symbols);
    let passed: u64 = 0;
    let at = counts;
    do passed += widthOf(widths, upSteps, upOctaves, load<i32>(at)) & i64(i32(at - own) >> 31);
    while ((at += 4) < lastCount);

    const count = load<i32>(own);
    const spare = i64((room - 1) >> lag) - i64(passed);
    if (count == 0 || spare < 0) return false;
    const width = widthOf(widths, upSteps, upOctaves, count);
    room = select<u64>(width << lag, room - (passed << lag), u64(spare) >= width);
    const sum = sums + (depth & ~7);
    store<u64>(sum, load<u64>(sum) + ((passed << lag) << (~depth & 7)));
    store<i32>(own, count - 1);
    step -= int32At(upSteps, count);
    octave -= i32(load<u8>(upOctaves + count));
  }
  return findPoint(bits, sums, depth, room, table);
}

export function logCcdmDecode(blocks: i32, bits: usize, valid: usize, symbols: usize, table: Table, work: usize): void {
  for (let block = 0; block < blocks; block++, bits += table.k, symbols += table.n) {
    const isValid = decodeBlock(bits, symbols, table, work);
    store<u8>(valid + block, u8(isValid));
    if (!isValid) clearVectors(bits, table.k);
  }
}
