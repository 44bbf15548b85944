// Linear layered probabilistic shaping (Böcherer et al., Sec. III-A). The code's own encoder, with the extra bits at 0,
// gives one solution of eq. 12, and with each of them at 1 it gives the others. So no matrix is needed or inverted.
import * as v from "valibot";
import { asBits, blocksOf, indices, type Numbers } from "../../core/arrays.js";
import { blockCall, outOption } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Code, codecOption, makeSpec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { integer, parseOptions } from "../../core/options.js";
import { complementOf, inverseOf, Places } from "../../core/places.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import type { Cosets } from "./cosets.js";
import { asReference } from "./inputs.js";
import { cosetSearch, MAX_EXTRA_BITS, requireSearchable } from "./search.js";
import type { ReferenceOptions } from "./syndrome-matcher.js";
import { cheapestMember } from "./walsh.js";

export interface LlpsEncoderOptions extends BackendOption {
  /** Any systematic linear code. */
  code: Code;
  /** l, the message bits at the end that are given up. It or the number of parity bits must be at most 24. */
  extraBits: number;
}

export interface LlpsEncoder extends Code, OnBackend {
  /** The code of its words. Decode with that, and keep the first k bits of each message. */
  readonly code: Code;
  readonly extraBits: number;
  /** The codewords whose parity and extra bits are nearest to the reference. Its other bits do not matter. */
  encode(bits: Numbers, options?: ReferenceOptions): Uint8Array;
}

export const llpsEncoderOptions = v.strictObject({
  code: codecOption("code"),
  extraBits: integer(0, MAX_EXTRA_BITS),
  backend: backendOption,
});

const encodeOptions = v.strictObject({ reference: v.optional(v.unknown()), out: outOption });

const isSent = (position: number): boolean => position >= 0;

/** The places of a word that hold its parity and its last `extraBits` message bits. */
export function shapedPlaces(code: Code, extraBits: number): Int32Array {
  return complementOf(code.informationPositions.slice(0, code.k - extraBits).filter(isSent), code.n);
}

/** Refuses extra bits that leave no data or cannot be searched. */
export function requireExtraBits(owner: string, code: Code, extraBits: number, most = code.k - 1): void {
  if (extraBits > most) {
    const need = `at most ${most} for a code with k = ${code.k}`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: extraBits must be ${need}, got ${extraBits}`);
  }
  requireSearchable(owner, code.n - code.informationPositions.filter(isSent).length, extraBits);
}

/** Over the shaped places in their order, followed by any extra bits that are not sent. */
function cosetsOf(code: Code, extraBits: number, shaped: Int32Array): Cosets {
  const first = code.k - extraBits;
  const indexOf = inverseOf(shaped, code.n);
  let length = shaped.length;
  const free = Int32Array.from(code.informationPositions.slice(first), (at) => (isSent(at) ? indexOf[at] : length++));
  const pivots = complementOf(free, length);
  const mixing = new Uint8Array(pivots.length * extraBits);
  for (let j = 0; j < extraBits; j++) {
    const word = code.encode(new Uint8Array(code.k).fill(1, first + j, first + j + 1));
    pivots.forEach((pivot, row) => (mixing[row * extraBits + j] = word[shaped[pivot]]));
  }
  return { free, mixing, pivots };
}

/** A function that shapes one codeword in place. */
function shaperOf({ code, extraBits, backend }: LlpsEncoder): (word: Uint8Array, reference?: Uint8Array) => void {
  const shaped = shapedPlaces(code, extraBits);
  const places = new Places(shaped, code.n);
  const cosets = cosetsOf(code, extraBits, shaped);
  const search = cosetSearch(cosets, backend);
  const length = extraBits + cosets.pivots.length;
  const [part, target] = [new Uint8Array(length), new Uint8Array(length)];
  // A bit that is not sent is free of charge.
  const weights = length > shaped.length ? new Uint8Array(length).fill(1, 0, shaped.length) : undefined;
  return (word, reference) => {
    search(places.gather(word, part.fill(0)), reference && places.gather(reference, target), weights);
    places.scatter(part, word);
  };
}

/**
 * An encoder that shapes the parity too: it gives up the last `extraBits` bits of the code's message, and sets them so
 * that they and the parity have the fewest ones, or the fewest differences from a reference. With none, it is `code`.
 * @throws ShapecodeError if no message bit is left, or both the extra and the parity bits are more than 24.
 * @example llpsEncoder({ code: standardCode("wimax-1056-1/2"), extraBits: 16 }).k; // 512
 */
export function llpsEncoder(options: LlpsEncoderOptions): LlpsEncoder {
  const { code, extraBits, backend } = parseOptions("llpsEncoder", llpsEncoderOptions, options);
  requireExtraBits("llpsEncoder", code, extraBits);
  const [n, k] = [code.n, code.k - extraBits];
  const data = new Places(indices(k), code.k);
  const shape = lazy(() => shaperOf(encoder));

  const encoder: LlpsEncoder = {
    spec: makeSpec("llpsEncoder", { code: code.spec, extraBits }),
    n,
    k,
    code,
    extraBits,
    backend: chooseBackend(cheapestMember.binary, backend),
    informationPositions: Object.freeze(code.informationPositions.slice(0, k)),
    encode(input, callOptions = {}) {
      const given = parseOptions("encode", encodeOptions, callOptions);
      const bits = asBits("bits", input);
      const [frames, words] = blockCall("bits", bits, [k, n], Uint8Array, given.out);
      const reference = asReference(given.reference, words);
      words.set(code.encode(data.scatter(bits, new Uint8Array(frames * code.k))));
      for (let frame = 0; frame < frames && extraBits > 0; frame++) {
        shape()(blocksOf(words, n, frame), reference && blocksOf(reference, n, frame));
      }
      return words;
    },
    isCodeword: (word) => code.isCodeword(word),
  };
  return Object.freeze(encoder);
}
