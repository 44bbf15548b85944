import { bitsLeft, Lookup, open, readCodeword } from "./lookup";
import { append, Strings } from "./strings";

@unmanaged
class Blocks {
  blockLength: i32;
  radix: i32;
}

function stop(out: usize, room: i32, progress: usize, read: i32, written: i32): void {
  memory.fill(out + written, 0, room - written);
  store<i32>(progress, read);
  store<i32>(progress, written, 4);
}

export function parseCodewords(
  _: i32,
  symbols: usize,
  progress: usize,
  bits: usize,
  lookup: Lookup,
  phrases: Strings,
  room: i32,
  length: i32,
  reach: i32,
): void {
  const last = room - phrases.longest;
  let read = 0;
  let written = 0;
  open(bits, length);
  while (read < length && written <= last) {
    const block = readCodeword(lookup);
    const at = length - bitsLeft();
    if (at > reach) break;
    read = at;
    written += append(symbols + written, phrases, block);
  }
  stop(symbols, room, progress, read, written);
}

export function writeCodewords(
  _: i32,
  bits: usize,
  progress: usize,
  words: usize,
  blocks: Blocks,
  codewords: Strings,
  room: i32,
  length: i32,
): void {
  const blockLength = blocks.blockLength;
  const radix = blocks.radix;
  const last = room - codewords.longest;
  let read = 0;
  let written = 0;
  for (; read + blockLength <= length && written <= last; read += blockLength) {
    let block = 0;
    for (let i = 0; i < blockLength; i++) block = block * radix + load<u16>(words + 2 * (read + i));
    const added = append(bits + written, codewords, block);
    if (added == 0) break;
    written += added;
  }
  stop(bits, room, progress, read, written);
}
