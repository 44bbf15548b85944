// The sum of I(B_i; Y) over independent bits is m H(Y) - sum H(B_i, Y) + sum H(B_i): a difference of concave functions,
// like the sparse-dense rate. With all bits but one held, each of these pmfs is a mix of two tables.
import * as v from "valibot";
import { sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { parseOptions } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { channelOption, type Dmc, dmcOf, type DmcOptions, entropyOf } from "./channel.js";

export interface BicmCapacity {
  /** In bits per symbol. */
  capacity: number;
  /** P(B_i = 0) for each bit of the row index, the most significant first. */
  zeroProbabilities: Float64Array;
}

const schema = v.strictObject({ channel: channelOption() });

const MAX_BITS = 12;
const MAX_ENTRIES = 2 ** 20;
/** A probability stays this far from 0 and 1 during the search, where slopes are finite. */
const EDGE = 1e-12;
/** Tried for each bit besides its own value, since bits that are switched off make many of the local maxima. */
const PROBES = [0.5, EDGE, 1 - EDGE];
/** A climb stops when a round of all bits gains less than this share: the first to rank starts, then the last. */
const ROUGH = 1e-6;
const FINE = 1e-14;
const MAX_ROUNDS = 1000;
/** Random starts number this over the entries of the channel, within the two bounds below. */
const START_WORK = 2 ** 19;
const FEWEST_STARTS = 3;
const STARTS_PER_ROW = 8;

const inside = (p: number): number => Math.max(EDGE, Math.min(1 - EDGE, p));

interface Summit {
  readonly zeros: Float64Array;
  readonly value: number;
}

/** The objective along one bit, at P(bit = 0) = p. */
interface Sample {
  readonly p: number;
  readonly value: number;
  readonly slope: number;
  /** Minus the second derivative; where that is not positive, that of the concave part, the other being a tangent. */
  readonly bend: number;
}

/** Given that `bit` has `value`: P(Y), and then P(B_i = 0, Y) and P(B_i = 1, Y) for each other bit. */
function tablesGiven({ inputs, outputs, matrix }: Dmc, zeros: Float64Array, bit: number, value: number): Float64Array {
  const others = zeros.filter((_, i) => i !== bit);
  const below = 2 ** (others.length - bit);
  const rows = new Float64Array((inputs / 2) * outputs);
  for (let label = 0; label < inputs / 2; label++) {
    let weight = 1;
    for (let i = 0; i < others.length; i++)
      weight *= (label >> (others.length - 1 - i)) & 1 ? 1 - others[i] : others[i];
    const from = (2 * label - (label % below) + value * below) * outputs;
    for (let j = 0; j < outputs; j++) rows[label * outputs + j] = weight * matrix[from + j];
  }
  const tables = new Float64Array((2 * others.length + 1) * outputs);
  // Folding the rows in half sums out the top bit, so all tables together take two passes over them.
  for (let half = rows.length / 2, at = outputs; at < tables.length; half /= 2, at += 2 * outputs) {
    for (let row = 0; row < half; row += outputs) {
      for (let j = 0; j < outputs; j++) {
        tables[at + j] += rows[row + j];
        tables[at + outputs + j] += rows[half + row + j];
        rows[row + j] += rows[half + row + j];
      }
    }
  }
  tables.set(rows.subarray(0, outputs));
  return tables;
}

/** The entropy of p a + (1 - p) b, with its slope and bend in p. */
function mixedEntropy(a: Float64Array, b: Float64Array, p: number): Sample {
  let value = 0;
  let slope = 0;
  let bend = 0;
  for (let j = 0; j < a.length; j++) {
    const mixed = p * a[j] + (1 - p) * b[j];
    if (mixed === 0) continue;
    const log = Math.log(mixed);
    const change = a[j] - b[j];
    value -= mixed * log;
    slope -= change * log;
    bend += (change * change) / mixed;
  }
  return { p, value, slope, bend };
}

function along(dmc: Dmc, zeros: Float64Array, bit: number): (p: number) => Sample {
  const tables = [0, 1].map((value) => tablesGiven(dmc, zeros, bit, value));
  const [output0, output1] = tables.map((table) => table.subarray(0, dmc.outputs));
  const [joint0, joint1] = tables.map((table) => table.subarray(dmc.outputs));
  const [noise0, noise1] = [output0, output1].map(entropyOf);
  const held = sum(zeros.map((p, i) => (i === bit ? 0 : entropyOf(Float64Array.of(p, 1 - p)))));
  const bits = zeros.length;
  return (p) => {
    const output = mixedEntropy(output0, output1, p);
    const joint = mixedEntropy(joint0, joint1, p);
    const concave = bits * output.bend;
    return {
      p,
      value: bits * output.value - joint.value + held - p * noise0 - (1 - p) * noise1,
      slope: bits * output.slope - joint.slope - noise0 + noise1,
      bend: concave > joint.bend ? concave - joint.bend : concave,
    };
  };
}

/** Newton's step, halved until it leads up. */
function ascend(sample: (p: number) => Sample, from: Sample): Sample {
  if (from.bend === 0) return from;
  const goal = inside(from.p + from.slope / from.bend);
  for (let step = goal - from.p; step * from.slope > Number.EPSILON; step /= 2) {
    const next = sample(from.p + step);
    if (next.value >= from.value) return next;
  }
  return from;
}

function climb(dmc: Dmc, start: Float64Array, tolerance: number, firstBit = 0): Summit {
  const zeros = start.slice();
  let value = -Infinity;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const before = value;
    for (let turn = 0; turn < zeros.length; turn++) {
      const bit = (firstBit + turn) % zeros.length;
      const sample = along(dmc, zeros, bit);
      let best = ascend(sample, sample(zeros[bit]));
      for (const probe of PROBES.map(sample)) if (probe.value > best.value + EDGE) best = probe;
      zeros[bit] = best.p;
      value = best.value;
    }
    if (value - before <= tolerance * Math.abs(value)) break;
  }
  return { zeros, value };
}

/**
 * The most of the sum of I(B_i; Y) over independent bits, where the bits of a row's index are its label. The problem
 * is not concave: this is the best of the local maxima found, one bit at a time, from several starts.
 * @throws ShapecodeError if the rows do not number 2^m, for m from 1 to 12, or have more than 2^20 entries.
 * @example bicmCapacity({ channel: [[1, 0], [0.5, 0.5]] }); // capacity 0.3219, zeroProbabilities [0.6]
 */
export function bicmCapacity(options: DmcOptions): BicmCapacity {
  const { channel } = parseOptions("bicmCapacity", schema, options);
  const bits = 31 - Math.clz32(channel.length);
  if (bits === 0 || channel.length !== 1 << bits) {
    const need = "2, 4, 8, ... rows, one for each label";
    throw new ShapecodeError("OUT_OF_RANGE", `bicmCapacity: channel must have ${need}, got ${channel.length}`);
  }
  if (bits > MAX_BITS || channel.length * channel[0].length > MAX_ENTRIES) {
    const need = `at most ${1 << MAX_BITS} rows and ${MAX_ENTRIES} entries`;
    const got = `${channel.length} by ${channel[0].length}`;
    throw new ShapecodeError("TOO_LARGE", `bicmCapacity: channel must have ${need}, got ${got}`);
  }
  const dmc = dmcOf("bicmCapacity", channel);
  const random = new Random(bits);
  const count = Math.max(
    FEWEST_STARTS,
    Math.min(STARTS_PER_ROW * dmc.inputs, Math.floor(START_WORK / dmc.matrix.length)),
  );
  const uniform = new Float64Array(bits).fill(0.5);
  let best = climb(dmc, uniform, ROUGH);
  for (let i = 0; i < count; i++) {
    // Up to two bits in three start switched off.
    const start = uniform.map(() => inside(0.5 + (1 + (i % 3)) * (random.uniform() - 0.5)));
    const found = climb(dmc, start, ROUGH, i % bits);
    if (found.value > best.value + EDGE) best = found;
  }
  const { zeros } = climb(dmc, best.zeros, FINE);
  const zeroProbabilities = zeros.map((p) => (Math.min(p, 1 - p) < 2 * EDGE ? Math.round(p) : p));
  const { value } = along(dmc, zeroProbabilities, 0)(zeroProbabilities[0]);
  return { capacity: Math.max(0, value) * Math.LOG2E, zeroProbabilities };
}
