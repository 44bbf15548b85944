// Probabilistic amplitude shaping (Pikus, Sec. 1.2.3). The first message bits that the code sends are the Gray bits of
// the shaped amplitudes, and any others are data. All code bits but the Gray bits, in the order of the word, are the signs.
// A coupled code keeps each label within one position instead.
import * as v from "valibot";
import { blocksOf, indices } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { codecOption, type Matcher } from "../core/kinds.js";
import { parseOptions } from "../core/options.js";
import { complementOf, inverseOf, Places } from "../core/places.js";
import { scratch } from "../core/scratch.js";
import type { LdpcCode } from "../ldpc/codes/code.js";
import { shapeOf } from "../ldpc/protographs/shape.js";
import { labelBitsOf } from "../info/bit-channels.js";
import { fromGrayBits, type LabelLayout, toGrayBits } from "../modem/labels.js";
import {
  type CodedLink,
  codedLink,
  type CodedLinkOptions,
  codedLinkOptions,
  frameLength,
  type Shaper,
} from "./coded-link.js";
import { coupledPasLabels } from "./coupled-labels.js";

export interface PasLinkOptions extends CodedLinkOptions {
  /** Over the ask / 2 amplitudes. A whole number of its blocks must fill a frame, unless the closing parity of a coupled code leaves some samples unshaped. */
  matcher: Matcher;
}

export interface PasLink extends CodedLink {
  readonly matcher: Matcher;
}

export const pasLinkOptions = v.strictObject({ ...codedLinkOptions.entries, matcher: codecOption("matcher") });

/** Which bits of the code's message the matcher's amplitudes become, and where all bits stand in the labels. */
interface Placement extends Pick<Shaper, "layout" | "unshaped"> {
  readonly grayBits: Int32Array;
}

const [partSpace, messageSpace] = [scratch<Uint8Array>(Uint8Array), scratch<Uint8Array>(Uint8Array)];

function refuse(message: string): never {
  throw new ShapecodeError("MISMATCH", `pasLink: ${message}`);
}

function refuseRate(ask: number, got: string): never {
  const rate = `${labelBitsOf(ask) - 1}/${labelBitsOf(ask)}`;
  refuse(`${ask}-ASK needs a code rate of at least ${rate}, so that the parity fits in the signs, got ${got}`);
}

function requireWholeBlocks(matcher: Matcher, n: number): void {
  if (n % matcher.n !== 0) refuse(`matcher.n must divide the ${n} samples of a frame, got ${matcher.n}`);
}

function blockPlacement(code: LdpcCode, matcher: Matcher, ask: number, n: number): Placement {
  const labelBits = labelBitsOf(ask);
  const sentBits = indices(code.k).filter((bit) => code.informationPositions[bit] >= 0);
  requireWholeBlocks(matcher, n);
  if (sentBits.length < code.n - n) refuseRate(ask, `${sentBits.length}/${code.n}`);
  const grayBits = sentBits.subarray(0, code.n - n);
  const gray = grayBits.map((bit) => code.informationPositions[bit]);
  const signs = complementOf(gray, code.n);
  const positions = indices(code.n).map((at) => {
    const sample = Math.floor(at / labelBits);
    return at % labelBits === 0 ? signs[sample] : gray[at - sample - 1];
  });
  return { grayBits, layout: { labelBits, positions } };
}

/** The parity that closes a chain may fall on Gray bits. Whole matcher blocks then take what they can of the other samples. */
function chainPlacement(code: LdpcCode, matcher: Matcher, layout: LabelLayout, n: number): Placement {
  const { labelBits, positions } = layout;
  const bitAt = inverseOf(Int32Array.from(code.informationPositions), code.n);
  const bits = positions.map((place) => bitAt[place]);
  const grayOf = (sample: number): Int32Array => blocksOf(bits, labelBits, sample).subarray(1);
  const free = indices(n).filter((sample) => !grayOf(sample).includes(-1));
  if (free.length === n) requireWholeBlocks(matcher, n);
  if (free.length < matcher.n) {
    refuse(`matcher.n can be at most ${free.length}, the samples whose amplitudes hold no parity, got ${matcher.n}`);
  }
  const shaped = free.subarray(0, free.length - (free.length % matcher.n));
  const grayBits = Int32Array.from(Array.from(shaped).flatMap((sample) => [...grayOf(sample)]));
  return { grayBits, layout, unshaped: complementOf(shaped, n) };
}

function placementOf(code: LdpcCode, matcher: Matcher, ask: number): Placement {
  const n = frameLength("pasLink", code, ask);
  if (ask === 2) refuse("2-ASK has one amplitude and nothing to shape; use uniformLink");
  if ("signed" in matcher) refuse("this matcher gives signed points, not amplitudes; use signBitLink");
  if (matcher.pmf.length !== ask / 2) {
    refuse(`the matcher must have the ${ask / 2} amplitudes of ${ask}-ASK, got ${matcher.pmf.length}`);
  }
  const layout = coupledPasLabels(code, labelBitsOf(ask));
  const { chain } = shapeOf(code);
  if (layout && chain && chain.positionRows * layout.labelBits > chain.positionColumns) {
    refuseRate(ask, `${chain.positionColumns - chain.positionRows}/${chain.positionColumns} in each position`);
  }
  return layout ? chainPlacement(code, matcher, layout, n) : blockPlacement(code, matcher, ask, n);
}

/** A frame's data is the input of its matcher blocks, then the bits that go into the message as they are. */
function pasShaper(code: LdpcCode, matcher: Matcher, { grayBits, ...placement }: Placement): Shaper {
  const { labelBits } = placement.layout;
  const n = grayBits.length / (labelBits - 1);
  const blocks = n / matcher.n;
  const gray = new Places(grayBits, code.k);
  const spare = new Places(complementOf(grayBits, code.k), code.k);
  const k = blocks * matcher.k + spare.length;
  const shaped = new Places(indices(blocks * matcher.k), k);
  const unshaped = new Places(indices(k).subarray(shaped.length), k);
  return {
    k,
    pmf: matcher.pmf,
    ...placement,

    toMessages(frames, bits, backend) {
      const amplitudes = matcher.encode(shaped.gather(bits));
      const labels = partSpace(frames * gray.length);
      toGrayBits[backend](frames * n, labels, amplitudes, labelBits - 1);
      const messages = gray.scatter(labels, messageSpace(frames * code.k));
      return spare.scatter(unshaped.gather(bits, partSpace(frames * spare.length)), messages);
    },

    fromMessages(frames, bits, valid, messages, backend) {
      const amplitudes = new Uint8Array(frames * n);
      fromGrayBits[backend](
        frames * n,
        amplitudes,
        gray.gather(messages, partSpace(frames * gray.length)),
        labelBits - 1,
      );
      unshaped.scatter(spare.gather(messages, partSpace(frames * spare.length)), bits);
      const decoded = matcher.decode(amplitudes);
      shaped.scatter(decoded.bits, bits);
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
  const shaper = pasShaper(code, matcher, placementOf(code, matcher, ask));
  return codedLink("pasLink", parsed, shaper, { matcher });
}
