// Probabilistic amplitude shaping (Pikus, Sec. 1.2.3). The first message bits that the code sends are the Gray bits of
// the shaped amplitudes, and any others are data. All code bits but the Gray bits, in the order of the word, are the signs.
import * as v from "valibot";
import { indices } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { codecOption, type Matcher } from "../core/kinds.js";
import { parseOptions } from "../core/options.js";
import { complementOf, Places } from "../core/places.js";
import type { LdpcCode } from "../ldpc/codes/code.js";
import { fromGrayBits, labelBitsOf, type LabelLayout, toGrayBits } from "../modem/labels.js";
import {
  type CodedLink,
  codedLink,
  type CodedLinkOptions,
  codedLinkOptions,
  frameLength,
  type Shaper,
} from "./coded-link.js";

export interface PasLinkOptions extends CodedLinkOptions {
  /** Over the ask / 2 amplitudes. A whole number of its blocks must fill a frame. */
  matcher: Matcher;
}

export interface PasLink extends CodedLink {
  readonly matcher: Matcher;
}

export const pasLinkOptions = v.strictObject({ ...codedLinkOptions.entries, matcher: codecOption("matcher") });

function sentMessageBits(code: LdpcCode): Int32Array {
  return indices(code.k).filter((bit) => code.informationPositions[bit] >= 0);
}

function requireFit(code: LdpcCode, matcher: Matcher, ask: number, n: number): void {
  const refuse = (message: string): never => {
    throw new ShapecodeError("MISMATCH", `pasLink: ${message}`);
  };
  if (ask === 2) refuse("2-ASK has one amplitude and nothing to shape; use uniformLink");
  if (n % matcher.n !== 0) refuse(`matcher.n must divide the ${n} samples of a frame, got ${matcher.n}`);
  if (matcher.pmf.length !== ask / 2) {
    refuse(`the matcher must have the ${ask / 2} amplitudes of ${ask}-ASK, got ${matcher.pmf.length}`);
  }
  const sentBits = sentMessageBits(code).length;
  if (sentBits < code.n - n) {
    const rate = `${labelBitsOf(ask) - 1}/${labelBitsOf(ask)}`;
    refuse(
      `${ask}-ASK needs a code rate of at least ${rate}, so that the parity fits in the signs, got ${sentBits}/${code.n}`,
    );
  }
}

function pasLayout(code: LdpcCode, grayBits: Int32Array, labelBits: number): LabelLayout {
  const gray = grayBits.map((bit) => code.informationPositions[bit]);
  const signs = complementOf(gray, code.n);
  const positions = indices(code.n).map((at) => {
    const sample = Math.floor(at / labelBits);
    return at % labelBits === 0 ? signs[sample] : gray[at - sample - 1];
  });
  return { labelBits, positions };
}

/** A frame's data is the input of its matcher blocks, then the bits that go into the message as they are. */
function pasShaper(code: LdpcCode, matcher: Matcher, ask: number, n: number): Shaper {
  const labelBits = labelBitsOf(ask);
  const blocks = n / matcher.n;
  const grayBits = sentMessageBits(code).subarray(0, code.n - n);
  const gray = new Places(grayBits, code.k);
  const spare = new Places(complementOf(grayBits, code.k), code.k);
  const k = blocks * matcher.k + spare.length;
  const shaped = new Places(indices(blocks * matcher.k), k);
  const unshaped = new Places(indices(k).subarray(shaped.length), k);
  return {
    k,
    pmf: matcher.pmf,
    layout: pasLayout(code, grayBits, labelBits),

    toMessages(frames, bits, backend) {
      const labels = new Uint8Array(frames * gray.length);
      toGrayBits[backend](frames * n, labels, matcher.encode(shaped.gather(bits)), labelBits - 1);
      return spare.scatter(unshaped.gather(bits), gray.scatter(labels, new Uint8Array(frames * code.k)));
    },

    fromMessages(frames, bits, valid, messages, backend) {
      const amplitudes = new Uint8Array(frames * n);
      fromGrayBits[backend](frames * n, amplitudes, gray.gather(messages), labelBits - 1);
      const decoded = matcher.decode(amplitudes);
      shaped.scatter(decoded.bits, bits);
      unshaped.scatter(spare.gather(messages), bits);
      for (let block = 0; block < frames * blocks; block++) valid[Math.floor(block / blocks)] &= decoded.valid[block];
    },
  };
}

/**
 * A shaped link: a matcher chooses the amplitudes, and the code's parity bits become signs. Spare signs carry data.
 * The shaping gain needs uniform input bits, which `encodeBytes` makes of any file.
 * @throws ShapecodeError if the matcher, the code and `ask` do not fit together.
 * @example pasLink({ code: standardCode("wifi-1944-5/6"), matcher: ess({ n: 216, amplitudes: 4, k: 324 }), ask: 8 });
 */
export function pasLink(options: PasLinkOptions): PasLink {
  const parsed = parseOptions("pasLink", pasLinkOptions, options);
  const { code, matcher, ask } = parsed;
  const n = frameLength("pasLink", code, ask);
  requireFit(code, matcher, ask, n);
  const link = codedLink("pasLink", parsed, pasShaper(code, matcher, ask, n), { matcher: matcher.spec });
  return Object.freeze({ ...link, matcher });
}
