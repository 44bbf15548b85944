import { int32At } from "../../core/memory";

@unmanaged
class Splitter {
  lengths: usize;
  matches: usize;
  moves: usize;
  q: i32;
  ringMask: i32;
  suffixes: usize;
}

export function markWordEnds(
  count: i32,
  ends: usize,
  symbols: usize,
  cursor: usize,
  ring: usize,
  splitter: Splitter,
): void {
  const ringMask = splitter.ringMask;
  let state = int32At(cursor, 0);
  let place = int32At(cursor, 1);
  for (let i = 0; i < count; i++) {
    state = int32At(splitter.moves, state * splitter.q + load<u8>(symbols + i));
    place = (place + 1) & ringMask;
    let word = int32At(splitter.matches, state);
    while (word > 0 && !load<u8>(ring + ((place - int32At(splitter.lengths, word)) & ringMask))) {
      word = int32At(splitter.suffixes, word);
    }
    store<u8>(ring + place, word > 0);
    store<u16>(ends + 2 * i, word);
  }
  store<i32>(cursor, state);
  store<i32>(cursor, place, 4);
}
