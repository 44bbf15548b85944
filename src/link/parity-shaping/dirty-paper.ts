// Dirty-paper coding with two syndrome matchers (Böcherer et al., Sec. IV-D and Fig. 6).
import * as v from "valibot";
import { blocksOf, indices } from "../../core/arrays.js";
import { makeSpec } from "../../core/kinds.js";
import { parseOptions, real, seed } from "../../core/options.js";
import { Places } from "../../core/places.js";
import { Random } from "../../core/random.js";
import type { LdpcCode } from "../../ldpc/codes/code.js";
import { type Cosets, writeSyndrome } from "../../ldpc/parity-shaping/cosets.js";
import {
  type LlpsEncoder,
  llpsEncoder,
  llpsEncoderOptions,
  requireExtraBits,
} from "../../ldpc/parity-shaping/llps-encoder.js";
import { cosetSearch, requireSearchable } from "../../ldpc/parity-shaping/search.js";
import type { OnBackend } from "../../wasm/backend.js";
import { decoderSpec } from "../coded-link.js";
import { binaryLinkEntries, type BinaryLinkOptions, binaryReceiver } from "./binary-link.js";
import { amplitudeOf, type InterferedLink, interferenceDbOption, interferedTransmitter } from "./interference.js";

export interface DirtyPaperLinkOptions extends BinaryLinkOptions {
  /** The message bits that each of the two matchers takes. */
  extraBits: number;
  /** The interference's power over the sender's, in dB. */
  interferenceDb: number;
  /** How often the receiver takes the sender to have the interference's sign. It does not change what is sent. */
  agreement: number;
  /** Fixes the outer matcher's matrix. Default: 0. */
  seed?: number;
}

export interface DirtyPaperLink extends InterferedLink, OnBackend {
  readonly code: LdpcCode;
  readonly extraBits: number;
  readonly agreement: number;
}

export const dirtyPaperLinkOptions = v.strictObject({
  ...binaryLinkEntries,
  extraBits: llpsEncoderOptions.entries.extraBits,
  interferenceDb: interferenceDbOption,
  agreement: real(0, 1),
  seed: v.optional(seed(), 0),
});

/** The matrix [Q | I] with k rows. It is reduced as it stands, so it need never be written out. */
function outerCosets(k: number, extraBits: number, seed: number): Cosets {
  return {
    free: indices(extraBits),
    mixing: new Random(seed).fillBits(new Uint8Array(k * extraBits)),
    pivots: indices(extraBits + k).subarray(extraBits),
  };
}

/** A function from data to the inner encoder's input, which it steers to the labels where that input is sent (eq. 37). */
function outerMatcher(cosets: Cosets, inner: LlpsEncoder): (bits: Uint8Array, labels?: Uint8Array) => Uint8Array {
  const { n, k, informationPositions: positions } = inner;
  const data = new Places(cosets.pivots, k);
  const search = cosetSearch(cosets, inner.backend);
  const weights = positions.includes(-1) ? positions.map((position) => Number(position >= 0)) : undefined;
  const reference = new Uint8Array(k);
  return (bits, labels) => {
    const frames = bits.length / data.length;
    const words = data.scatter(bits, new Uint8Array(frames * k));
    for (let frame = 0; frame < frames; frame++) {
      if (labels) for (let i = 0; i < k; i++) reference[i] = positions[i] < 0 ? 0 : labels[frame * n + positions[i]];
      search(blocksOf(words, k, frame), labels && reference, weights);
    }
    return words;
  };
}

/**
 * BPSK that leans towards an interfering BPSK signal known to the sender, since the outer points of their sum are the
 * easiest to tell apart. The receiver never sees the interference. A frame carries code.k - 2 * extraBits bits.
 * @throws ShapecodeError if `extraBits` leaves no data or is beyond an exact search.
 * @example dirtyPaperLink({ code: standardCode("wimax-1056-1/2"), extraBits: 16, interferenceDb: -5, agreement: 0.6037 });
 */
export function dirtyPaperLink(options: DirtyPaperLinkOptions): DirtyPaperLink {
  const parsed = parseOptions("dirtyPaperLink", dirtyPaperLinkOptions, options);
  const { code, extraBits, interferenceDb, agreement, seed } = parsed;
  const [n, k] = [code.n, code.k - 2 * extraBits];
  requireExtraBits("dirtyPaperLink", code, extraBits, (code.k - 1) >> 1);
  requireSearchable("dirtyPaperLink", k, extraBits);
  const inner = llpsEncoder({ code, extraBits, backend: parsed.backend });
  const cosets = outerCosets(k, extraBits, seed);
  const outer = outerMatcher(cosets, inner);
  const decoder = decoderSpec(parsed);
  return Object.freeze<DirtyPaperLink>({
    spec: makeSpec("dirtyPaperLink", { code: code.spec, extraBits, interferenceDb, agreement, seed, decoder }),
    n,
    k,
    meanEnergy: 1,
    code,
    extraBits,
    interferenceDb,
    agreement,
    transmit: interferedTransmitter([k, n], (bits, labels) => inner.encode(outer(bits, labels), { reference: labels })),
    ...binaryReceiver(parsed, {
      k,
      low: -1,
      interference: { amplitude: amplitudeOf(interferenceDb), agreement },
      meanEnergy: () => 1,
      fromMessages(bits, valid, messages) {
        for (let frame = 0; frame < valid.length; frame++) {
          writeSyndrome(blocksOf(bits, k, frame), blocksOf(messages, code.k, frame), cosets);
        }
      },
    }),
  });
}
