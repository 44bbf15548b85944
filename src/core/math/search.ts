/**
 * The least x in [low, high] at which `holds` is true, for a test that turns true once and stays so.
 * With no `tolerance`, it goes on until the doubles run out.
 */
export function bisect(low: number, high: number, holds: (x: number) => boolean, tolerance = 0): number {
  for (
    let middle = (low + high) / 2;
    low < middle && middle < high && high - low > tolerance;
    middle = (low + high) / 2
  ) {
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}
