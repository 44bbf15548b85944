// Where the bits of a frame of spherical blocks stand (Rafie Borujeny et al., Secs. II-B and IV-E). The first message
// bits that the code sends are the Gray bits of the amplitudes. All its other bits are signs, dealt to the blocks in turn.
import { indices } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { complementOf, inverseOf } from "../../core/places.js";
import type { LdpcCode } from "../../ldpc/codes/code.js";
import { shortenedCode } from "../../ldpc/codes/rate-matching.js";
import type { LabelLayout } from "../../modem/labels.js";
import type { SphericalCode } from "../../permutation/spherical/code.js";

export interface FrameLayout {
  readonly blocks: number;
  /** The code without the message bits that no label has room for. */
  readonly code: LdpcCode;
  readonly labels: LabelLayout;
  /** The message bits that are Gray bits, and those that are data as they are. */
  readonly grayBits: Int32Array;
  readonly spareBits: Int32Array;
  /** For each data bit, the block that carries it; -1 if the code punctures it. */
  readonly carriers: Int32Array;
}

const MAX_AMPLITUDES = 32;

function refuse(message: string): never {
  throw new ShapecodeError("MISMATCH", `sphericalLink: ${message}`);
}

function labelBitsOf({ variant, levels, k }: SphericalCode): number {
  const p = levels.length;
  if (variant !== 1) refuse("the shaper must be of variant 1, since the link chooses the signs, got variant 2");
  if (p < 2 || p > MAX_AMPLITUDES || (p & (p - 1)) !== 0) {
    refuse(`the shaper must have 2, 4, 8, 16 or 32 amplitudes, got ${p}`);
  }
  const odd = levels.findIndex((level, a) => level !== 2 * a + 1);
  if (odd >= 0) refuse(`the shaper's levels must be 1, 3, 5, ..., got ${levels[odd]} for ${2 * odd + 1}`);
  if (k === 0) refuse("the shaper must have at least two words, got one");
  return 32 - Math.clz32(p);
}

export function frameLayout(mother: LdpcCode, shaper: SphericalCode, wantedBlocks: number | undefined): FrameLayout {
  const labelBits = labelBitsOf(shaper);
  const most = Math.floor(mother.n / (shaper.n * labelBits));
  const blocks = wantedBlocks ?? most;
  if (most === 0) refuse(`code.n must be at least ${shaper.n * labelBits}, the labels of one block, got ${mother.n}`);
  if (blocks > most) refuse(`blocks must be at most ${most} for the labels to fit in the code, got ${blocks}`);
  const n = blocks * shaper.n;
  const sent = mother.informationPositions.filter((position) => position >= 0);
  const parity = mother.n - sent.length;
  if (parity > n) {
    refuse(
      `the code's ${parity} parity bits must fit in the signs, got ${n}; use more blocks or a code of higher rate`,
    );
  }

  const unused = sent.slice(n * labelBits - parity);
  const code = unused.length > 0 ? shortenedCode({ code: mother, positions: unused }) : mother;
  const placeOf = code.informationPositions;
  const grayBits = indices(code.k)
    .filter((bit) => placeOf[bit] >= 0)
    .subarray(0, code.n - n);
  const gray = grayBits.map((bit) => placeOf[bit]);
  const signs = complementOf(gray, code.n);
  const positions = indices(code.n).map((at) => {
    const sample = Math.floor(at / labelBits);
    return at % labelBits > 0
      ? gray[at - sample - 1]
      : signs[(sample % shaper.n) * blocks + Math.floor(sample / shaper.n)];
  });

  const spareBits = complementOf(grayBits, code.k);
  const turnOf = inverseOf(signs, code.n);
  const carriers = Int32Array.from([
    ...indices(blocks * shaper.k).map((bit) => Math.floor(bit / shaper.k)),
    ...spareBits.map((bit) => (placeOf[bit] < 0 ? -1 : turnOf[placeOf[bit]] % blocks)),
  ]);
  return { blocks, code, labels: { labelBits, positions }, grayBits, spareBits, carriers };
}
