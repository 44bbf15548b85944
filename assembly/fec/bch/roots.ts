// The Chien search: where a locator polynomial has its roots. The place i stands for alpha^(i + 1), and alpha is x^step.
import { aligned, clearVectors, int32At, LANE_NUMBERS } from "../../core/memory";
import { logOf, order, power, valueAt, wrapped } from "./field";

/** Whether the elements are bytes that add by XOR, so that 16 places can be tried at once. */
@inline
export function fitsBytes(fieldOrder: i32): bool {
  return (fieldOrder & 1) != 0 && fieldOrder < 256;
}

/** Row j of `points` gets the j-th powers of all the places' points, as bytes. */
export function listPoints(points: usize, row: i32, n: i32, step: i32): void {
  const stride = (row * step) % order;
  for (let place = 0, exponent = stride; place < n; place++, exponent = wrapped(exponent + stride)) {
    store<u8>(points + row * aligned(n) + place, power(exponent));
  }
}

/** The products of x^exponent with the 16 values of the nibble at `shift`. */
@inline
function nibbleProducts(exponent: i32, shift: i32): v128 {
  const nibbles = v128.load(LANE_NUMBERS);
  let products = i8x16.splat(0);
  for (let bit = 0; bit < 4 && 1 << (shift + bit) <= order; bit++) {
    const hasBit = i8x16.lt_s(i16x8.shl(nibbles, 7 - bit), i8x16.splat(0));
    products = v128.xor(products, v128.and(hasBit, i8x16.splat(i8(power(exponent + logOf(1 << (shift + bit)))))));
  }
  return products;
}

/** As `findRoots`, with the rows of `points` up to `degree`. Row 0 is work space. */
export function findRootsInBytes(places: usize, locator: usize, degree: i32, n: i32, points: usize): i32 {
  const lowNibble = i8x16.splat(15);
  clearVectors(points, n);
  for (let j = 1; j <= degree; j++) {
    if (int32At(locator, j) == 0) continue;
    const low = nibbleProducts(logOf(int32At(locator, j)), 0);
    const high = nibbleProducts(logOf(int32At(locator, j)), 4);
    for (let i = 0; i < n; i += 16) {
      const point = v128.load(points + j * aligned(n) + i);
      const term = v128.xor(
        i8x16.swizzle(low, v128.and(point, lowNibble)),
        i8x16.swizzle(high, v128.and(i16x8.shr_u(point, 4), lowNibble)),
      );
      v128.store(points + i, v128.xor(v128.load(points + i), term));
    }
  }
  let found = 0;
  for (let i = 0; i < n; i += 16) {
    let roots = i8x16.bitmask(i8x16.eq(v128.load(points + i), v128.load8_splat(locator)));
    for (; roots != 0 && i + ctz(roots) < n; roots &= roots - 1) store<i32>(places + 4 * found++, i + ctz(roots));
  }
  return found;
}

/** Lists the places of the roots, and gives their number. */
export function findRoots(places: usize, locator: usize, degree: i32, n: i32, step: i32): i32 {
  let found = 0;
  for (let place = 0; place < n && found < degree; place++) {
    if (valueAt(locator, degree + 1, wrapped((place + 1) * step)) == 0) store<i32>(places + 4 * found++, place);
  }
  return found;
}
