import { int32At } from "../../core/memory";

@unmanaged
export class Strings {
  bytes: usize;
  longest: i32;
  starts: usize;
}

@inline
export function lengthAt(strings: Strings, block: i32): i32 {
  return int32At(strings.starts, block + 1) - int32At(strings.starts, block);
}

/** Copies the string of `block` to `out`, and up to 16 bytes of rubbish after it. Gives its length. */
@inline
export function append(out: usize, strings: Strings, block: i32): i32 {
  const from = strings.bytes + int32At(strings.starts, block);
  const length = lengthAt(strings, block);
  v128.store(out, v128.load(from));
  for (let i = 16; i < length; i += 16) v128.store(out + i, v128.load(from + i));
  return length;
}
