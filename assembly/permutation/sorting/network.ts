// Short words: four blocks run through a sorting network, one in each lane. An entry is the leading bits of a float32
// key with the position in place of the rest, so a comparator is one min and one max. The few entries whose leading
// bits agree are put right afterwards, from the samples themselves.
import { exactKey, floatKeys, labelWord, sampleAt, SortTable } from "./table";

@inline
function fourKeys(at: usize, sampleBytes: usize, table: SortTable): v128 {
  if (sampleBytes == 4) return floatKeys(v128.load(at), table);
  const low = f32x4.demote_f64x2_zero(v128.load(at));
  return floatKeys(i64x2.shuffle(low, f32x4.demote_f64x2_zero(v128.load(at, 16)), 0, 2), table);
}

@inline
function storeRow(rows: usize, position: i32, keys: v128, masks: v128): void {
  v128.store(rows + 16 * position, v128.or(v128.andnot(keys, masks), i32x4.splat(position)));
}

/** Lanes past `lastLane` repeat it. Fills whole groups of four rows. */
function fillRows(rows: usize, samples: usize, sampleBytes: usize, lastLane: i32, masks: v128, table: SortTable): void {
  const blockBytes = table.n * sampleBytes;
  for (let i = 0; i < table.n; i += 4, samples += 4 * sampleBytes) {
    const a = fourKeys(samples, sampleBytes, table);
    const b = fourKeys(samples + min(1, lastLane) * blockBytes, sampleBytes, table);
    const c = fourKeys(samples + min(2, lastLane) * blockBytes, sampleBytes, table);
    const d = fourKeys(samples + lastLane * blockBytes, sampleBytes, table);
    const abLow = i32x4.shuffle(a, b, 0, 4, 1, 5);
    const cdLow = i32x4.shuffle(c, d, 0, 4, 1, 5);
    const abHigh = i32x4.shuffle(a, b, 2, 6, 3, 7);
    const cdHigh = i32x4.shuffle(c, d, 2, 6, 3, 7);
    storeRow(rows, i, i64x2.shuffle(abLow, cdLow, 0, 2), masks);
    storeRow(rows, i + 1, i64x2.shuffle(abLow, cdLow, 1, 3), masks);
    storeRow(rows, i + 2, i64x2.shuffle(abHigh, cdHigh, 0, 2), masks);
    storeRow(rows, i + 3, i64x2.shuffle(abHigh, cdHigh, 1, 3), masks);
  }
}

function runNetwork(rows: usize, table: SortTable): void {
  const end = table.network + table.networkBytes;
  for (let pair = table.network; pair < end; pair += 4) {
    const first = rows + load<u16>(pair);
    const second = rows + load<u16>(pair, 2);
    const a = v128.load(first);
    const b = v128.load(second);
    v128.store(first, i32x4.min_s(a, b));
    v128.store(second, i32x4.max_s(a, b));
  }
}

/** A bit for each lane in which two neighbours have the same leading bits. */
@inline
function tiedLanes(rows: usize, n: i32, masks: v128): i32 {
  let closest = i32x4.splat(-1);
  for (let row = rows + 16; row < rows + 16 * n; row += 16) {
    closest = i32x4.min_u(closest, v128.xor(v128.load(row - 16), v128.load(row)));
  }
  return i32x4.bitmask(i32x4.le_u(closest, masks));
}

/** An insertion sort of one lane, within each run of equal leading bits. */
function settleTies(entries: usize, samples: usize, sampleBytes: usize, mask: u32, table: SortTable): void {
  for (let next = entries + 16; next < entries + 16 * table.n; next += 16) {
    const entry = load<u32>(next);
    let at = next;
    for (; at > entries && (load<u32>(at - 16) ^ entry) <= mask; at -= 16) {
      const before = load<u32>(at - 16);
      const key = exactKey(sampleAt(samples, entry & mask, sampleBytes), table);
      if (exactKey(sampleAt(samples, before & mask, sampleBytes), table) <= key) break;
      store<u32>(at, before);
    }
    store<u32>(at, entry);
  }
}

export function sortByNetwork(
  blocks: i32,
  words: usize,
  finite: usize,
  samples: usize,
  table: SortTable,
  sampleBytes: usize,
  rows: usize,
): void {
  const n = table.n;
  const mask = u32.MAX_VALUE >> clz<u32>((n - 1) | 1);
  const masks = i32x4.splat(mask);
  for (let block = 0; block < blocks; block += 4) {
    const lanes = min(4, blocks - block);
    fillRows(rows, samples, sampleBytes, lanes - 1, masks, table);
    runNetwork(rows, table);
    const tied = tiedLanes(rows, n, masks);
    for (let lane = 0; lane < lanes; lane++, samples += n * sampleBytes, words += n * table.labelBytes) {
      if ((tied >> lane) & 1) settleTies(rows + 4 * lane, samples, sampleBytes, mask, table);
      store<u8>(finite + block + lane, labelWord(words, samples, sampleBytes, rows + 4 * lane, 16, mask, table));
    }
  }
}
