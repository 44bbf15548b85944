import * as v from "valibot";
import { blocksOf, type Numbers } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { bigintFromBits } from "../../../core/math/bigints.js";
import { integer, isRecord, parseOptions, real, seed } from "../../../core/options.js";
import { Random } from "../../../core/random.js";
import { gaussianChannel } from "../../../modem/awgn.js";
import { codeOption, type ConstrainedPermutationCode } from "../code.js";
import { everywhere } from "../families/family.js";
import type { LpDecoded, LpDecoder } from "../lp/result.js";
import { requireWord, wordOption } from "./distances.js";

export interface MeasurePermutationCodeOptions {
  code: ConstrainedPermutationCode;
  /** An LP decoder of the code. Default: the code's own `decode`. */
  decoder?: LpDecoder;
  /** The standard deviation of the noise. */
  sigma: number;
  frames: number;
  /** The word to send every time. Default: uniformly random words of the whole code. */
  word?: Numbers;
  /** Fixes the words and the noise, which are then the same for every decoder. Default: 0. */
  seed?: number;
}

export interface PermutationMeasurement {
  frames: number;
  /** Wrong words and failures. */
  frameErrors: number;
  /** Fractional optima. */
  failures: number;
  frameErrorRate: number;
}

const OWNER = "measurePermutationCode";
const BATCH_FRAMES = 256;
/** With these spare bits, a remainder is as good as uniform. */
const SPARE_BITS = 64;

const schema = v.strictObject({
  code: codeOption,
  decoder: v.optional(
    v.custom<LpDecoder>((value) => isRecord(value) && "decode" in value && "code" in value, "an LP decoder"),
  ),
  sigma: real(0, 1e30),
  frames: integer(1),
  word: v.optional(wordOption),
  seed: v.optional(seed(), 0),
});

function randomWord(code: ConstrainedPermutationCode, random: Random): Uint16Array {
  if (code.size === 0n) throw new ShapecodeError("OUT_OF_RANGE", `${OWNER}: the code has no word to send`);
  return code.unrank(bigintFromBits(random.fillBits(new Uint8Array(code.k + SPARE_BITS))) % code.size);
}

/**
 * Sends words through Gaussian noise and counts those that do not come back, for either kind of decoder.
 * @throws ShapecodeError if `word` or `decoder` belongs to another code.
 * @example measurePermutationCode({ code, decoder: await lpDecoder({ code }), sigma: 0.4, frames: 1000 }).frameErrorRate;
 */
export function measurePermutationCode(options: MeasurePermutationCodeOptions): PermutationMeasurement {
  const { code, decoder, sigma, frames, word, seed } = parseOptions(OWNER, schema, options);
  if (word) requireWord(OWNER, code, word);
  if (decoder && JSON.stringify(decoder.code.spec) !== JSON.stringify(code.spec)) {
    throw new ShapecodeError("MISMATCH", `${OWNER}: decoder was made for another code`);
  }
  const { n } = code;
  const [random, channel] = [new Random(seed), gaussianChannel(sigma, [seed, 1], code.backend)];
  let [frameErrors, failures] = [0, 0];
  for (let done = 0; done < frames; done += BATCH_FRAMES) {
    const count = Math.min(BATCH_FRAMES, frames - done);
    const sent = new Uint16Array(count * n);
    for (let frame = 0; frame < count; frame++) sent.set(word ?? randomWord(code, random), frame * n);
    const got: Pick<LpDecoded, "word"> & Partial<LpDecoded> = (decoder ?? code).decode(
      channel.transmit(code.modulate(sent)),
    );
    for (let frame = 0; frame < count; frame++) {
      if (got.integral?.[frame] === 0) failures++;
      if (!everywhere(blocksOf(sent, n, frame), (value, i) => value === got.word[frame * n + i])) frameErrors++;
    }
  }
  return { frames, frameErrors, failures, frameErrorRate: frameErrors / frames };
}
