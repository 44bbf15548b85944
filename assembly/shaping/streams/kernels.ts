// SIMD twins of src/shaping/streams/kernels.ts.

@unmanaged
class Translation {
  images: usize;
  q: i32;
}

export function appendDigits(count: i32, longer: usize, numbers: usize, digits: usize, radix: i32): void {
  // There is no product of bytes. But each result fits in its byte, so pairs multiply without a carry between them.
  const factor = i16x8.splat(i16(radix));
  for (let i = 0; i < count; i += 16) {
    v128.store(longer + i, i8x16.add(i16x8.mul(v128.load(numbers + i), factor), v128.load(digits + i)));
  }
}

export function translateSymbols(count: i32, translated: usize, symbols: usize, table: Translation): void {
  const images = table.images;
  const q = table.q;
  const sixteen = i8x16.splat(16);
  for (let i = 0; i < count; i += 16) {
    let place = v128.load(symbols + i);
    let image = i8x16.swizzle(v128.load(images), place);
    // A swizzle gives 0 for the places outside its 16 entries.
    for (let first = 16; first < q; first += 16) {
      place = i8x16.sub(place, sixteen);
      image = v128.or(image, i8x16.swizzle(v128.load(images + first), place));
    }
    v128.store(translated + i, image);
  }
}
