// A frame is the word whose rank is its bytes. This is a stored format, which docs/sync.md states.
import * as v from "valibot";
import { allocate } from "../../core/arrays.js";
import { readByte, viewOf, writeByte } from "../../core/bits.js";
import { ShapecodeError } from "../../core/errors.js";
import { codecOption } from "../../core/kinds.js";
import { parseOptions } from "../../core/options.js";
import type { CrossBifixFreeCode } from "../cross-bifix/code.js";
import type { FoundWords } from "../cross-bifix/finder.js";

export interface FramingOptions {
  /** From `crossBifixFreeCode`, with k of 8 or more. */
  code: CrossBifixFreeCode;
}

const PADDING_MARK = 0x80;

const framingOptions = v.strictObject({ code: codecOption("codebook") });

export function framingOf(owner: string, options: FramingOptions): FramingOptions & { bytesPerFrame: number } {
  const { spec } = parseOptions(owner, framingOptions, options).code;
  const { code } = options;
  if ((spec as typeof spec | undefined)?.type !== "crossBifixFreeCode") {
    const need = "a crossBifixFreeCode, since words that can overlap cannot be found in a stream";
    throw new ShapecodeError("MISMATCH", `${owner}: code must be ${need}`);
  }
  if (code.k < 8) {
    const fits = "n = 14 is enough for any q with the default zeros";
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: code must carry a byte a word, got k = ${code.k}; ${fits}`);
  }
  return { code, bytesPerFrame: code.k >> 3 };
}

/** The frames of a whole message, with its padding. */
export function writeFrames(code: CrossBifixFreeCode, bytes: Uint8Array): Uint8Array {
  const { k } = code;
  const bits = allocate(Uint8Array, k * (Math.floor(bytes.length / (k >> 3)) + 1));
  const view = viewOf(bits);
  let at = k & 7;
  for (let i = 0, end = k; i < bytes.length; i++) {
    writeByte(view, at, bytes[i]);
    if ((at += 8) < end) continue;
    at += k & 7;
    end += k;
  }
  writeByte(view, at, PADDING_MARK);
  return code.encode(bits);
}

/** The positions of the words that are frames, and all their bytes. */
export function readFrames(code: CrossBifixFreeCode, found: FoundWords): { positions: number[]; bytes: Uint8Array } {
  if (found.positions.length === 0) return { positions: [], bytes: new Uint8Array() };
  const { k } = code;
  const { bits, valid } = code.decode(found.words);
  const view = viewOf(bits);
  const positions = [];
  const bytes = new Uint8Array(valid.length * (k >> 3));
  let length = 0;
  for (let word = 0; word < valid.length; word++) {
    // The bits ahead of the whole bytes are 0 in a frame.
    if (!valid[word] || readByte(view, word * k) >> (8 - (k & 7)) > 0) continue;
    positions.push(found.positions[word]);
    for (let at = word * k + (k & 7); at < (word + 1) * k; at += 8) bytes[length++] = readByte(view, at);
  }
  return { positions, bytes: length < bytes.length ? bytes.slice(0, length) : bytes };
}

/** Takes the padding off the last frame, if that ends as padding does. */
export function withoutPadding(bytes: Uint8Array, bytesPerFrame: number): Uint8Array {
  let mark = bytes.length - 1;
  while (mark > bytes.length - bytesPerFrame && bytes[mark] === 0) mark--;
  return bytes[mark] === PADDING_MARK ? bytes.slice(0, mark) : bytes;
}
