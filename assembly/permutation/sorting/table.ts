// What both ways of sorting share.

@unmanaged
export class SortTable {
  byMagnitude: i32;
  labelBytes: i32;
  labels: usize;
  n: i32;
  network: usize;
  networkBytes: i32;
}

@inline
export function sampleAt(samples: usize, position: usize, sampleBytes: usize): f64 {
  return sampleBytes == 4 ? f64(load<f32>(samples + 4 * position)) : load<f64>(samples + 8 * position);
}

/** A signed integer that sorts as the sample does. */
@inline
export function exactKey(sample: f64, table: SortTable): i64 {
  const magnitude = min(reinterpret<i64>(sample) & i64.MAX_VALUE, reinterpret<i64>(f64.POSITIVE_INFINITY) + 1);
  const sign = -i64(i32(sample < 0) & ~table.byMagnitude);
  return (magnitude ^ sign) - sign;
}

/** As `exactKey`, for four float32s. */
@inline
export function floatKeys(samples: v128, table: SortTable): v128 {
  const magnitudes = i32x4.min_s(f32x4.abs(samples), v128.load32_splat(memory.data<i32>([0x7f800001])));
  const signs = v128.and(f32x4.lt(samples, f32x4.splat(0)), i32x4.splat(table.byMagnitude - 1));
  return i32x4.sub(v128.xor(magnitudes, signs), signs);
}

@inline
function scatter<T>(word: usize, entries: usize, stride: usize, mask: u32, table: SortTable): void {
  const end = table.labels + table.n * sizeof<T>();
  for (let label = table.labels; label < end; label += sizeof<T>(), entries += stride) {
    store<T>(word + (load<u32>(entries) & mask) * sizeof<T>(), load<T>(label));
  }
}

/**
 * Labels a word from its sorted entries, which lie `stride` bytes apart and hold their positions under `mask`.
 * @returns Whether all its samples are finite.
 */
export function labelWord(
  word: usize,
  samples: usize,
  sampleBytes: usize,
  entries: usize,
  stride: usize,
  mask: u32,
  table: SortTable,
): bool {
  if (table.labelBytes == 1) scatter<u8>(word, entries, stride, mask, table);
  else if (table.labelBytes == 2) scatter<u16>(word, entries, stride, mask, table);
  else scatter<u32>(word, entries, stride, mask, table);
  const least = sampleAt(samples, load<u32>(entries) & mask, sampleBytes);
  const most = sampleAt(samples, load<u32>(entries + (table.n - 1) * stride) & mask, sampleBytes);
  return isFinite(least) && isFinite(most);
}
