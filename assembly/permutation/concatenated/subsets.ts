// Twins of src/permutation/concatenated/subsets.ts.

@unmanaged
export class Cores {
  numbers: usize;
  words: usize;
}

const PLACES = memory.data(256);
const PEELED = memory.data(256);

/** The product gathers the low two bits of each byte in the top one. */
@inline
export function coreNumber(symbols: u32, cores: Cores): i32 {
  return symbols & 0xfcfcfcfc ? -1 : load<i8>(cores.numbers + ((symbols * 0x01041040) >> 24));
}

/** Four symbols, the first lowest. */
@inline
export function coreWord(number: i32, cores: Cores): u32 {
  return load<u32>(cores.words + 4 * number);
}

@inline
export function writeWord(word: usize, digits: usize, q: i32, cores: Cores): void {
  const core = coreWord(4 * load<u8>(digits) + load<u8>(digits + q - 3), cores);
  store<u32>(word + q - 4, core);
  for (let i = 0; i < 4; i++) store<u8>((core >> (8 * i)) & 3, q - 4 + i, PLACES);
  for (let largest = 4; largest < q; largest++) {
    const front = q - 1 - largest;
    const digit = i32(load<u8>(digits + largest - 3));
    const symbol = select(digit - 1, largest, digit);
    const place = select<i32>(load<u8>(symbol, PLACES), front, digit);
    store<u8>(word + place, largest);
    store<u8>(largest, place, PLACES);
    store<u8>(word + front, symbol);
    store<u8>(symbol, front, PLACES);
  }
}

@inline
export function readWord(digits: usize, word: usize, q: i32, cores: Cores): bool {
  for (let i = 0; i < q; i++) {
    const symbol = load<u8>(word + i);
    store<u8>(i, symbol, PEELED);
    store<u8>(symbol, i, PLACES);
  }
  for (let largest = q - 1, front = 0; largest >= 4; largest--, front++) {
    const symbol = i32(load<u8>(front, PEELED));
    const place = i32(load<u8>(largest, PLACES));
    if (u32(place - front) > u32(largest) || load<u8>(place, PEELED) != largest) return false;
    store<u8>(place, symbol, PEELED);
    store<u8>(symbol, place, PLACES);
    store<u8>(digits + largest - 3, (symbol + 1) & -i32(symbol != largest));
  }
  // Byte by byte, as they were stored.
  let symbols: u32 = 0;
  for (let i = 1; i <= 4; i++) symbols = (symbols << 8) | load<u8>(q - i, PEELED);
  const core = coreNumber(symbols, cores);
  store<u8>(digits, core >> 2);
  store<u8>(digits + q - 3, core & 3);
  return core >= 0;
}
