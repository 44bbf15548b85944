// The random LDGM code (Wang and He, Secs. VII-A and VIII). Each coded bit, a check, is the XOR of some of the k bits.
import { indices, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { Random } from "../../core/random.js";
import { labelBitsOf } from "./noise.js";
import { type LdgmDegrees, requireRate } from "./options.js";

export interface CodeShape {
  readonly n: number;
  readonly k: number;
  readonly q: number;
  readonly bitDegree: number;
}

/** Symbols are numbered by rising degree, and symbol j has the log2 q checks from j log2 q on. */
export interface LdgmCode extends CodeShape {
  /** Where in a block each symbol stands. They are shuffled, so that all parts of a block fare alike. */
  readonly positions: Int32Array;
  /** The bits of check c are members[starts[c]] up to members[starts[c + 1]]. No bit is in over `bitDegree` checks. */
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

export const MAX_LENGTH = 2 ** 22;
const MAX_EDGES = 2 ** 25;

/** Checks the sizes of a code, and finds its k. */
export function shapeOf(owner: string, { n, q, rate, bitDegree }: Omit<CodeShape, "k"> & { rate: number }): CodeShape {
  requireRate(owner, "rate", rate, q);
  const k = Math.round(n * rate);
  if (k < 1) {
    const need = `at least ${Math.ceil(0.5 / rate)} to hold a bit at rate ${rate}`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: n must be ${need}, got ${n}`);
  }
  if (k * bitDegree > MAX_EDGES) {
    const need = `at most ${Math.floor(Math.floor(MAX_EDGES / bitDegree) / rate)}, which gives 2^25 edges`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: n must be ${need}, got ${n}`);
  }
  return { n, k, q, bitDegree };
}

/** Edges for each check. */
export function meanDegreeOf(degrees: LdgmDegrees): number {
  return 1 / sum(degrees.map(([degree, fraction]) => fraction / degree));
}

function shuffle(values: Int32Array, random: Random): Int32Array {
  for (let i = values.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    const value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
  return values;
}

function symbolDegrees(n: number, degrees: LdgmDegrees): Int32Array {
  const each = new Int32Array(n);
  const mean = meanDegreeOf(degrees);
  let share = 0;
  for (const [degree, fraction] of degrees) {
    each.fill(degree, Math.round(n * share));
    share += (mean * fraction) / degree;
  }
  return each;
}

/** Where rounding leaves edges over, the last checks go short, or else some bits do. `degrees` must be tidy. */
export function randomCode(shape: CodeShape, degrees: LdgmDegrees, seed: number): LdgmCode {
  const { n, k, q, bitDegree } = shape;
  const labelBits = labelBitsOf(q);
  const random = new Random(seed);
  const sockets = shuffle(
    indices(k * bitDegree).map((socket) => socket % k),
    random,
  );
  const wanted = symbolDegrees(n, degrees);
  const starts = new Int32Array(n * labelBits + 1);
  const members = new Int32Array(sockets.length);
  const isOdd = new Uint8Array(k);
  for (let check = 0, from = 0, size = 0; check < n * labelBits; check++) {
    const to = Math.min(sockets.length, from + wanted[Math.floor(check / labelBits)]);
    // Edges between the same two nodes cancel in pairs.
    for (let i = from; i < to; i++) isOdd[sockets[i]] ^= 1;
    for (; from < to; from++) {
      if (isOdd[sockets[from]]) members[size++] = sockets[from];
      isOdd[sockets[from]] = 0;
    }
    starts[check + 1] = size;
  }
  return { ...shape, positions: shuffle(indices(n), random), starts, members };
}

/** The sparse product (108) and the Gray mapping (109). */
export function ldgmWord(word: Uint8Array, bits: Uint8Array, { n, q, positions, starts, members }: LdgmCode): void {
  const labelBits = labelBitsOf(q);
  for (let symbol = 0, check = 0; symbol < n; symbol++) {
    let level = 0;
    for (let place = 0; place < labelBits; place++, check++) {
      let parity = 0;
      for (let i = starts[check], end = starts[check + 1]; i < end; i++) parity ^= bits[members[i]];
      // A bit of a Gray label flips its own place of the level and all below.
      level ^= -parity & ((2 << place) - 1);
    }
    word[positions[symbol]] = level;
  }
}
