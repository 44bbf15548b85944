export const LANE_NUMBERS = memory.data<u8>([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);

/** Rounds a size up to whole vectors. */
@inline
export function aligned(bytes: usize): usize {
  return (bytes + 15) & ~15;
}

/** Entry `index` of an Int32Array. */
@inline
export function int32At(array: usize, index: usize): i32 {
  return load<i32>(array + 4 * index);
}

/** Copies whole vectors, so up to 15 bytes too many. For short runs this beats `memory.copy`, a call into the host. */
@inline
export function copyVectors(to: usize, from: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) v128.store(to + i, v128.load(from + i));
}

/** Clears whole vectors, so up to 15 bytes too many. */
@inline
export function clearVectors(to: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) v128.store(to + i, i8x16.splat(0));
}
