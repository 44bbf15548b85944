import * as v from "valibot";
import { blocksOf, type Numbers } from "../../core/arrays.js";
import { hammingDistance } from "../../core/bits.js";
import { ShapecodeError } from "../../core/errors.js";
import { type DataCodebook, type Decoded, isKind, type Word } from "../../core/kinds.js";
import { flag } from "../../core/options.js";
import { seedState } from "../../core/random.js";
import { NOISE_STREAM } from "../../link/batches.js";
import { applyEdits, editNoiseOptions } from "../../modem/edit.js";
import type { CrossBifixFreeCode } from "../../sync/cross-bifix/code.js";
import { WordFinder } from "../../sync/cross-bifix/finder.js";
import { defineChannel } from "./channel.js";

interface SymbolCode extends DataCodebook {
  q: number;
  decodeWord?: (received: Numbers) => Decoded;
}

type Transmit = (symbols: Word) => Word;

/** Blocks that are all lost: zeros, and not valid. */
const lost = (blocks: number, k: number): Decoded => ({
  bits: new Uint8Array(blocks * k),
  valid: new Uint8Array(blocks),
});

/** The receiver is told where each block ends. */
function sendDelimited(code: SymbolCode, bits: Uint8Array, transmit: Transmit): Decoded {
  const { n, k, decodeWord = (word: Numbers) => (word.length === n ? code.decode(word) : lost(1, k)) } = code;
  const words = code.encode(bits);
  const result = lost(bits.length / k, k);
  for (let block = 0; block < result.valid.length; block++) {
    const decoded = decodeWord(transmit(blocksOf(words, n, block)));
    result.bits.set(decoded.bits, block * k);
    result.valid[block] = decoded.valid[0];
  }
  return result;
}

/**
 * Pairs the blocks out of a stream with those sent, in order and with the fewest that are wrong, missing or surplus, as
 * for a word error rate. A missing block is lost. A surplus block takes the place of its neighbour, so it counts too.
 */
export function alignBlocks(sent: Uint8Array, { bits, valid }: Decoded, k: number): Decoded {
  const [blocks, found] = [sent.length / k, valid.length];
  const wrong = (i: number, j: number): number =>
    Number(!valid[j] || hammingDistance(blocksOf(sent, k, i), blocksOf(bits, k, j)) > 0);
  // The least errors in the blocks from i on that were sent and those from j on that came out.
  const errors = Array.from({ length: blocks + 1 }, () => new Int32Array(found + 1));
  for (let i = blocks; i >= 0; i--) {
    for (let j = found; j >= 0; j--) {
      errors[i][j] =
        i === blocks || j === found
          ? blocks - i + found - j
          : Math.min(errors[i + 1][j + 1] + wrong(i, j), errors[i + 1][j] + 1, errors[i][j + 1] + 1);
    }
  }

  const result = lost(blocks, k);
  const place = (i: number, j: number): void => {
    result.bits.set(blocksOf(bits, k, j), i * k);
    result.valid[i] = valid[j];
  };
  for (let i = 0, j = 0; j < found;) {
    if (i < blocks && errors[i][j] === errors[i + 1][j + 1] + wrong(i, j)) place(i++, j++);
    else if (i < blocks && errors[i][j] === errors[i + 1][j] + 1) i++;
    else if (i > 0) place(i - 1, j++);
    else {
      place(i++, j);
      j += 2;
    }
  }
  return result;
}

/** For a code that needs no boundaries to find its words. */
function streamDecoderOf(code: SymbolCode): ((received: Word) => Decoded) | undefined {
  if ("resynchronize" in code) return (received) => code.decode(received);
  if (code.spec.type !== "crossBifixFreeCode") return undefined;
  return (received) => code.decode(new WordFinder(code as CrossBifixFreeCode).push(received).words);
}

const schema = v.strictObject({ ...editNoiseOptions, stream: v.optional(flag(), false) });

/** Each block goes alone, unless `stream` is set: then a batch goes as one run of symbols with no boundaries. */
export const edit = defineChannel("edit", schema, (codec) => {
  if (!isKind("codebook", codec) || !("q" in codec && "encode" in codec)) return undefined;
  const code = codec as SymbolCode;
  return {
    at({ stream, ...noise }) {
      const decodeStream = streamDecoderOf(code);
      if (stream && !decodeStream) {
        throw new ShapecodeError("MISMATCH", `edit: stream needs a code that finds its words, got ${code.spec.type}`);
      }
      return {
        send(bits, key) {
          const state = seedState(4, [...key, NOISE_STREAM]);
          const transmit: Transmit = (symbols) => {
            const received = new Int32Array(2 * symbols.length);
            return received.subarray(0, applyEdits(received, symbols, code.q, noise, state));
          };
          if (!stream || !decodeStream) return sendDelimited(code, bits, transmit);
          return alignBlocks(bits, decodeStream(transmit(code.encode(bits))), code.k);
        },
      };
    },
  };
});
