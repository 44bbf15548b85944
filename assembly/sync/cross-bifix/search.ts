// SIMD twin of src/sync/cross-bifix/search.ts. It sees 64 symbols at a time as masks, and stops only at their events:
// the end of a run of zeros, or a byte that is no symbol.

/** The bits of `mask` that end a run of `length` set bits. */
@inline
function runEnds(mask: u64, length: i32): u64 {
  if (length > 64) return 0;
  for (let span = 1; span < length; span *= 2) mask &= mask << min(span, length - span);
  return mask;
}

export function findWords(count: i32, ends: usize, symbols: usize, state: usize, n: i32, q: i32, zeros: i32): void {
  const zero = i8x16.splat(0);
  const highest = i8x16.splat(i8(q - 1));
  let run = load<i32>(state);
  let due = load<i32>(state, 4);
  for (let first = 0; first < count; first += 64) {
    let isZero: u64 = 0;
    let isStray: u64 = 0;
    for (let i = 0; i < 64; i += 16) {
      const bytes = v128.load(symbols + first + i);
      isZero |= u64(i8x16.bitmask(i8x16.eq(bytes, zero))) << i;
      isStray |= u64(i8x16.bitmask(i8x16.gt_u(bytes, highest))) << i;
      v128.store(ends + first + i, zero);
    }
    const spare = max(0, first + 64 - count);
    isZero &= u64.MAX_VALUE >> spare;
    isStray &= u64.MAX_VALUE >> spare;

    let events = runEnds(isZero, zeros) | isStray;
    // The leading zeros carry on the run before them.
    const lacking = max(0, zeros - 1 - run);
    if (lacking < 64) events |= isZero & ~(isZero + 1) & (u64.MAX_VALUE << lacking);
    const trailing = i32(clz(~(isZero << spare)));
    run = min(zeros, trailing == 64 - spare ? run + trailing : trailing);

    for (; events; events &= events - 1) {
      const at = first + i32(ctz(events));
      if (u32(due) < u32(at)) store<bool>(ends + due, load<u8>(symbols + due) != 0);
      due = load<u8>(symbols + at) ? -1 : at + n - zeros;
    }
  }
  if (u32(due) < u32(count)) store<bool>(ends + due, load<u8>(symbols + due) != 0);
  store<i32>(state, run);
  store<i32>(state, max(-1, due - count), 4);
}
