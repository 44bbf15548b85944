import { ShapecodeError } from "../../core/errors.js";

/** A string of bits or symbols for each block, end to end. That of a block which is never sent is empty. */
export interface Strings {
  readonly bytes: Uint8Array;
  readonly longest: number;
  /** Where each string starts, and where the last ends. */
  readonly starts: Int32Array;
}

/** This also keeps codewords under 2^14 bits: a full code with one of l bits has more than l^2 / 2 in all. */
const MAX_BYTES = 2 ** 26;

/** @param write - Fills in the string of a block, if it is not empty. */
export function packStrings(
  owner: string,
  name: string,
  lengths: ArrayLike<number>,
  write: (block: number, bytes: Uint8Array, at: number) => void,
): Strings {
  const starts = new Int32Array(lengths.length + 1);
  let [total, longest] = [0, 0];
  for (let block = 0; block < lengths.length; block++) {
    starts[block + 1] = total += lengths[block];
    longest = Math.max(longest, lengths[block]);
  }
  if (total > MAX_BYTES) {
    const limit = `the limit is ${MAX_BYTES}, so take shorter blocks`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: the ${name} have a length of ${total} together; ${limit}`);
  }
  const bytes = new Uint8Array(total);
  for (let block = 0; block < lengths.length; block++) if (lengths[block] > 0) write(block, bytes, starts[block]);
  return { bytes, longest, starts };
}

export function lengthAt({ starts }: Strings, block: number): number {
  return starts[block + 1] - starts[block];
}

/** Copies the string of `block` to `at`, and gives the place after it. */
export function append(out: Uint8Array, at: number, { bytes, starts }: Strings, block: number): number {
  for (let i = starts[block], end = starts[block + 1]; i < end; i++) out[at++] = bytes[i];
  return at;
}
