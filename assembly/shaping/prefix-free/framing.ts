import { int32At } from "../../core/memory";
import { bitsLeft, Lookup, open, readCodeword, readPlain } from "./lookup";
import { append, lengthAt, Strings } from "./strings";

@unmanaged
class Framing {
  blockLength: i32;
  k: i32;
  n: i32;
  plainBits: i32;
  radix: i32;
  shortest: i32;
}

@inline
function mayParse(framing: Framing, bits: i32, symbols: i32): bool {
  const after = symbols - framing.blockLength;
  return after >= 0 && bits - framing.shortest <= framing.plainBits * after;
}

export function framedEncode(
  frames: i32,
  symbols: usize,
  bits: usize,
  framing: Framing,
  lookup: Lookup,
  phrases: Strings,
): void {
  for (let frame = 0; frame < frames; frame++) {
    const end = symbols + framing.n;
    open(bits + frame * framing.k, framing.k);
    while (mayParse(framing, bitsLeft(), i32(end - symbols))) symbols += append(symbols, phrases, readCodeword(lookup));
    for (; symbols < end; symbols++) store<u8>(symbols, readPlain(framing.plainBits));
  }
}

function decodeFrame(bits: usize, symbols: usize, framing: Framing, codewords: Strings): bool {
  const blockLength = framing.blockLength;
  const k = framing.k;
  const end = symbols + framing.n;
  let at = 0;
  for (; mayParse(framing, k - at, i32(end - symbols)); symbols += blockLength) {
    let block = i32(load<u8>(symbols));
    for (let i = 1; i < blockLength; i++) block = block * framing.radix + load<u8>(symbols + i);
    const length = lengthAt(codewords, block);
    if (length == 0) return false;
    if (at + length <= k) at += append(bits + at, codewords, block);
    else {
      const codeword = codewords.bytes + int32At(codewords.starts, block);
      for (let i = 0; i < length; i++) {
        if (at < k) store<u8>(bits + at++, load<u8>(codeword + i));
        else if (load<u8>(codeword + i)) return false;
      }
    }
  }
  for (; symbols < end; symbols++) {
    const symbol = i32(load<u8>(symbols));
    if (symbol >> framing.plainBits) return false;
    for (let place = framing.plainBits - 1; place >= 0; place--) {
      const bit = (symbol >> place) & 1;
      if (at < k) store<u8>(bits + at++, bit);
      else if (bit) return false;
    }
  }
  return true;
}

export function framedDecode(
  frames: i32,
  bits: usize,
  valid: usize,
  symbols: usize,
  framing: Framing,
  codewords: Strings,
): void {
  for (let frame = 0; frame < frames; frame++, bits += framing.k, symbols += framing.n) {
    const isValid = decodeFrame(bits, symbols, framing, codewords);
    store<u8>(valid + frame, isValid);
    if (!isValid) memory.fill(bits, 0, framing.k);
  }
}
