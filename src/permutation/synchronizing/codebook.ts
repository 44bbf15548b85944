// What the codes of one and of two segments share: ranks, data, and the decoding of one word.
import { asBits, countBlocks, type Numbers, resultArray } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { createCodebook } from "../../core/codebook.js";
import type { Decoded, Spec } from "../../core/kinds.js";
import type { Backend } from "../../wasm/backend.js";
import { bitsToDigits, digitsToBits, NO_DIGIT, radixTable } from "../radix.js";
import { asReceived, type DecodedWord, type RepairingCode } from "../received.js";
import { Repairer } from "./repair.js";
import { digitsToSegments, type Layout, radicesOf, segmentsToDigits } from "./segments.js";

/** One byte value is kept for what is no symbol. */
export const MAX_LENGTH = 255;

/** @param digitsOf - How `decode` gets n digits for each word. By default the words are whole blocks. */
export function segmentedCode<A extends object>(
  spec: Spec,
  layout: Layout,
  backend: Backend,
  extras: A,
  digitsOf = wholeBlocks,
): RepairingCode & Readonly<A> {
  const { n } = layout;
  const radices = radicesOf(layout);
  const radix = radixTable(radices);
  const { k } = radix;
  const repairer = new Repairer(layout);

  function decodeDigits(digits: Uint8Array, bits: Uint8Array, twin: Backend): Decoded {
    const valid = new Uint8Array(digits.length / n);
    digitsToBits[twin](valid.length, bits, valid, digits, radix);
    return { bits, valid };
  }

  // Ranks go up to the size, past what k bits hold.
  const ranking = {
    spec,
    n,
    size: () => radices.reduce((size, radix) => size * BigInt(radix), 1n),
    rank(word: Int32Array) {
      const digits = wholeBlocks(asReceived(word), layout, "js");
      if (digits[0] === NO_DIGIT) return undefined;
      return radices.reduce((rank, radix, i) => rank * BigInt(radix) + BigInt(digits[i]), 0n);
    },
    unrank(rank: bigint) {
      const [digits, word] = [new Uint8Array(n), new Uint8Array(n)];
      for (let i = n - 1; i >= 0; rank /= BigInt(radices[i--])) digits[i] = Number(rank % BigInt(radices[i]));
      digitsToSegments.js(1, word, digits, layout);
      return word;
    },
  };

  const data = {
    q: n,
    k,
    backend,
    encode(input: Numbers, options?: object): Uint8Array {
      const bits = asBits("bits", input);
      const [blocks, words] = blockCall("bits", bits, [k, n], Uint8Array, outOf("encode", options));
      const digits = new Uint8Array(words.length);
      bitsToDigits[backend](blocks, digits, bits, radix);
      digitsToSegments[backend](blocks, words, digits, layout);
      return words;
    },
    decode(input: Numbers, options?: object): Decoded {
      const [received, out] = [asReceived(input), outOf("decode", options)];
      const digits = digitsOf(received, layout, backend);
      return decodeDigits(digits, resultArray(Uint8Array, (digits.length / n) * k, out, received), backend);
    },
    // One word is done before WebAssembly could be entered.
    decodeWord(input: Numbers): DecodedWord {
      const received = asReceived(input);
      const verdict = repairer.repair(received, 0, received.length);
      const word = verdict === "restored" || verdict === "mended" ? repairer.word.slice() : new Uint8Array(n);
      const { bits, valid } = decodeDigits(wholeBlocks(word, layout, "js"), new Uint8Array(k), "js");
      return { bits, valid, word };
    },
  };
  return createCodebook(ranking, data, extras);
}

function wholeBlocks(words: Uint8Array, layout: Layout, backend: Backend): Uint8Array {
  const blocks = countBlocks("received", words, layout.n);
  const digits = new Uint8Array(words.length);
  segmentsToDigits[backend](blocks, digits, words, layout);
  return digits;
}
