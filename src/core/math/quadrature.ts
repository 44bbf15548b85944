// Numerical integration. It uses only the four operations, so a portable integrand gives a portable result.

// The positive half of the 8-point Gauss-Legendre rule on [-1, 1], which is exact up to degree 15.
const NODES = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
const WEIGHTS = [0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626];

/**
 * The integral of a smooth `f` over [from, to], by Gauss-Legendre on equal panels.
 * @param scale - The widest panel. With the width of the narrowest feature of `f`, about 13 digits are right.
 */
export function integrate(f: (x: number) => number, from: number, to: number, scale: number): number {
  const panels = Math.max(1, Math.ceil((to - from) / scale));
  const radius = (to - from) / panels / 2;
  let total = 0;
  for (let panel = 0; panel < panels; panel++) {
    const centre = from + (2 * panel + 1) * radius;
    for (let i = 0; i < NODES.length; i++) {
      total += WEIGHTS[i] * (f(centre - radius * NODES[i]) + f(centre + radius * NODES[i]));
    }
  }
  return total * radius;
}
