// Probabilistic amplitude shaping (Pikus, Sec. 1.2.3). The code's message is the Gray bits of the shaped amplitudes,
// followed by data bits if there is room. All code bits but the Gray bits, in the order of the word, are the signs.
import * as v from "valibot";
import { copyFromEachBlock } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { codecOption, type Matcher } from "../core/kinds.js";
import { parseOptions } from "../core/options.js";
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

function requireFit(code: LdpcCode, matcher: Matcher, ask: number, n: number): void {
  const refuse = (message: string): never => {
    throw new ShapecodeError("MISMATCH", `pasLink: ${message}`);
  };
  if (ask === 2) refuse("2-ASK has one amplitude and nothing to shape; use uniformLink");
  if (n % matcher.n !== 0) refuse(`matcher.n must divide the ${n} samples of a frame, got ${matcher.n}`);
  if (matcher.pmf.length !== ask / 2) {
    refuse(`the matcher must have the ${ask / 2} amplitudes of ${ask}-ASK, got ${matcher.pmf.length}`);
  }
  if (code.k < code.n - n) {
    const rate = `${labelBitsOf(ask) - 1}/${labelBitsOf(ask)}`;
    refuse(
      `${ask}-ASK needs a code rate of at least ${rate}, so that the parity fits in the signs, got ${code.k}/${code.n}`,
    );
  }
}

function pasLayout(code: LdpcCode, labelBits: number, n: number): LabelLayout {
  const grayPositions = code.informationPositions.slice(0, code.n - n);
  const isGray = new Uint8Array(code.n);
  for (const position of grayPositions) isGray[position] = 1;
  const positions = new Int32Array(code.n);
  for (let at = 0, gray = 0, sign = -1; at < code.n; at++) {
    positions[at] = at % labelBits === 0 ? (sign = isGray.indexOf(0, sign + 1)) : grayPositions[gray++];
  }
  return { labelBits, positions };
}

/** A frame's data is the input of its matcher blocks, then the bits sent as signs. */
function pasShaper(code: LdpcCode, matcher: Matcher, ask: number, n: number): Shaper {
  const labelBits = labelBitsOf(ask);
  const blocks = n / matcher.n;
  const shapedBits = blocks * matcher.k;
  const grayBits = code.n - n;
  const signBits = code.k - grayBits;
  return {
    k: shapedBits + signBits,
    pmf: matcher.pmf,
    layout: pasLayout(code, labelBits, n),

    toMessages(frames, bits, backend) {
      const [shaped, gray, messages] = [shapedBits, grayBits, code.k].map((size) => new Uint8Array(frames * size));
      copyFromEachBlock(frames, shapedBits, [bits, 0], [shaped, 0]);
      toGrayBits[backend](frames * n, gray, matcher.encode(shaped), labelBits - 1);
      copyFromEachBlock(frames, grayBits, [gray, 0], [messages, 0]);
      copyFromEachBlock(frames, signBits, [bits, shapedBits], [messages, grayBits]);
      return messages;
    },

    fromMessages(frames, bits, valid, messages, backend) {
      const [gray, amplitudes] = [grayBits, n].map((size) => new Uint8Array(frames * size));
      copyFromEachBlock(frames, grayBits, [messages, 0], [gray, 0]);
      fromGrayBits[backend](frames * n, amplitudes, gray, labelBits - 1);
      const shaped = matcher.decode(amplitudes);
      copyFromEachBlock(frames, shapedBits, [shaped.bits, 0], [bits, 0]);
      copyFromEachBlock(frames, signBits, [messages, grayBits], [bits, shapedBits]);
      for (let block = 0; block < frames * blocks; block++) valid[Math.floor(block / blocks)] &= shaped.valid[block];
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
