// Twin of src/fec/bch/decode.ts. Sixteen words are divided at once, and only those with a remainder go further.
// At most one codeword is in reach, so it does not matter that this side divides in the field and the other does not.
import { aligned, clearVectors, copyVectors, int32At } from "../../core/memory";
import { toLanes } from "../../core/transpose";
import { Divisor, reduce } from "./encode";
import {
  addScaled,
  isTernary,
  Logarithms,
  logOf,
  multiply,
  negated,
  order,
  productTerm,
  scaled,
  useField,
  valueAt,
  wrapped,
} from "./field";
import { findRoots, findRootsInBytes, fitsBytes, listPoints } from "./roots";

// The work space of one word: arrays of int32s, each with room for a polynomial longer than the parity.
let remainder: usize = 0;
let syndromes: usize = 0;
let locator: usize = 0;
let previous: usize = 0;
let spare: usize = 0;
let places: usize = 0;
let points: usize = 0;
/** The rows of `points` that are filled. */
let pointRows = 0;

@inline
function arrayBytes(divisor: Divisor): usize {
  return aligned(4 * (divisor.n - divisor.dimension + 2));
}

/** Sixteen received values as bytes. They saturate, so what is no digit stays so. */
@inline
function bytesAt(values: usize): v128 {
  const low = i16x8.narrow_i32x4_s(v128.load(values), v128.load(values, 16));
  const high = i16x8.narrow_i32x4_s(v128.load(values, 32), v128.load(values, 48));
  return i8x16.narrow_i16x8_s(low, high);
}

/** Lists the first `most` erased places of a word, and gives their number. */
function listErasures(word: usize, n: i32, q: i32, most: i32): i32 {
  let count = 0;
  for (let i = 0; i < n; i += 16) {
    let erased = i8x16.bitmask(i8x16.ge_u(bytesAt(word + 4 * i), i8x16.splat(i8(q))));
    for (; erased != 0 && i + ctz(erased) < n && count < most; erased &= erased - 1) {
      store<i32>(places + 4 * count++, i + ctz(erased));
    }
  }
  return count;
}

/** The syndrome at q times an exponent is the q-th power of the one there. */
function findSyndromes(q: i32, parity: i32, count: i32, step: i32): void {
  for (let j = 1; j <= count; j++) {
    let syndrome: i32;
    if (j % q == 0) {
      const root = int32At(syndromes, j / q - 1);
      const square = multiply(root, root);
      syndrome = q == 2 ? square : multiply(square, q == 3 ? root : square);
    } else {
      syndrome = valueAt(remainder, parity, j * step);
    }
    store<i32>(syndromes + 4 * (j - 1), syndrome);
  }
}

/** Berlekamp-Massey, starting from the locator of the erasures. It gives the locator's degree. */
function findLocator(n: i32, count: i32, erasures: i32, step: i32): i32 {
  clearVectors(locator, 4 * (count + 1));
  store<i32>(locator, 1);
  for (let i = 0; i < erasures; i++) {
    addScaled(locator + 4, locator, i + 1, negated((n - 1 - int32At(places, i)) * step));
  }
  let length = erasures + 1;
  let previousLength = length;
  let previousLog = 0;
  copyVectors(previous, locator, 4 * length);
  for (let at = erasures, age = 1; at < count; at++, age++) {
    const miss = productTerm(locator, length, syndromes, at);
    if (miss == 0) continue;
    const nextLength = age + previousLength;
    if (nextLength > length) copyVectors(spare, locator, 4 * length);
    addScaled(locator + 4 * age, previous, previousLength, negated(wrapped(order + logOf(miss) - previousLog)));
    if (nextLength > length) {
      copyVectors(previous, spare, 4 * length);
      previousLength = length;
      previousLog = logOf(miss);
      length = nextLength;
      age = 0;
    }
  }
  return length - 1;
}

function findPlaces(degree: i32, n: i32, step: i32): i32 {
  if (!fitsBytes(order)) return findRoots(places, locator, degree, n, step);
  while (pointRows < degree) listPoints(points, ++pointRows, n, step);
  return findRootsInBytes(places, locator, degree, n, points);
}

/** Forney's formula. The corrections go to `remainder`; it fails if one is no digit of GF(q). */
function findCorrections(q: i32, degree: i32, step: i32): bool {
  const evaluator = previous;
  const derivative = spare;
  for (let i = 0; i < degree; i++) {
    store<i32>(evaluator + 4 * i, productTerm(locator, degree + 1, syndromes, i));
    store<i32>(derivative + 4 * i, multiply(int32At(locator, i + 1), isTernary ? (i + 1) % 3 : ~i & 1));
  }
  for (let i = 0; i < degree; i++) {
    const point = wrapped((int32At(places, i) + 1) * step);
    const correction = scaled(valueAt(evaluator, degree, point), order - logOf(valueAt(derivative, degree, point)));
    if (correction >= q) return false;
    store<i32>(remainder + 4 * i, correction);
  }
  return true;
}

function mend(message: usize, divisor: Divisor, distance: i32, erasures: i32): bool {
  const n = divisor.n;
  const step = order / n;
  findSyndromes(divisor.q, n - divisor.dimension, distance - 1, step);
  const degree = findLocator(n, distance - 1, erasures, step);
  if (2 * degree - erasures >= distance) return false;
  if (degree > erasures && findPlaces(degree, n, step) < degree) return false;
  if (!findCorrections(divisor.q, degree, step)) return false;
  for (let i = 0; i < degree; i++) {
    const at = message + int32At(places, i);
    const correction = int32At(remainder, i);
    store<u8>(at, isTernary ? (load<u8>(at) + correction) % 3 : load<u8>(at) ^ correction);
  }
  return true;
}

export function bchDecodeWork(divisor: Divisor, tables: Logarithms): usize {
  const rows = 32 + (fitsBytes(tables.order) ? divisor.n - divisor.dimension + 1 : 0);
  return rows * aligned(divisor.n) + 6 * arrayBytes(divisor);
}

export function bchDecode(
  blocks: i32,
  messages: usize,
  valid: usize,
  received: usize,
  divisor: Divisor,
  tables: Logarithms,
  distance: i32,
  rows: usize,
): void {
  const n = divisor.n;
  const k = divisor.dimension;
  const q = i8x16.splat(i8(divisor.q));
  const vectors = rows + 16 * aligned(n);
  useField(divisor.q, tables);
  remainder = vectors + 16 * aligned(n);
  syndromes = remainder + arrayBytes(divisor);
  locator = syndromes + arrayBytes(divisor);
  previous = locator + arrayBytes(divisor);
  spare = previous + arrayBytes(divisor);
  places = spare + arrayBytes(divisor);
  points = places + arrayBytes(divisor);
  pointRows = 0;

  for (let left = blocks; left > 0; left -= 16) {
    const count = min(16, left);
    for (let lane = 0; lane < count; lane++) {
      for (let i = 0; i < n; i += 16) {
        const digits = bytesAt(received + 4 * (lane * n + i));
        v128.store(rows + lane * aligned(n) + i, v128.and(digits, i8x16.lt_u(digits, q)));
      }
    }
    toLanes(vectors, rows, aligned(n));
    reduce(vectors, divisor);
    let remainders = i8x16.splat(0);
    for (let i = k; i < n; i++) remainders = v128.or(remainders, v128.load(vectors + 16 * i));
    const codewords = i8x16.bitmask(i8x16.eq(remainders, i8x16.splat(0)));

    for (let lane = 0; lane < count; lane++, received += 4 * n, messages += k) {
      const word = rows + lane * aligned(n);
      const erasures = listErasures(received, n, divisor.q, distance);
      let isValid = erasures < distance;
      if (isValid && ((codewords >> lane) & 1) == 0) {
        for (let i = 0; i < n - k; i++) store<i32>(remainder + 4 * i, load<u8>(vectors + 16 * (n - 1 - i) + lane));
        isValid = mend(word, divisor, distance, erasures);
      }
      copyVectors(messages, word, k);
      store<u8>(valid++, isValid);
    }
  }
}
