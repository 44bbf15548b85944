import * as v from "valibot";
import { sum } from "../../core/arrays.js";
import { integer, parseOptions, seed } from "../../core/options.js";
import { addTally, countBatch, emptyTally, ratesOf, type Send } from "../batches.js";
import { type Measurement, type MeasureOptions, noiseOptions, ratiosOf, throughNoise } from "../measure.js";
import { layoutOf, type SphericalLink, sphericalLinkOption } from "./spherical-link.js";

export interface MeasureBlocksOptions extends MeasureOptions {
  link: SphericalLink;
}

export interface BlockMeasurement extends Measurement {
  /** Spherical blocks sent. */
  blocks: number;
  /** Those with a wrong data bit, in their index or among their signs. */
  blockErrors: number;
  blockErrorRate: number;
}

const schema = v.strictObject({
  link: sphericalLinkOption(),
  ...noiseOptions.entries,
  frames: integer(1),
  seed: v.optional(seed(), 0),
  maxFrameErrors: v.optional(integer(1)),
});

function wrongBlocks(link: SphericalLink, sent: Uint8Array, received: Uint8Array): number {
  const { blocks, carriers } = layoutOf(link);
  const isWrong = new Uint8Array((sent.length / link.k) * blocks);
  for (let at = 0, first = 0; at < sent.length; first += blocks) {
    for (let bit = 0; bit < carriers.length; bit++, at++) {
      if (sent[at] !== received[at] && carriers[bit] >= 0) isWrong[first + carriers[bit]] = 1;
    }
  }
  return sum(isWrong);
}

/**
 * `measure` for a `sphericalLink`, with the same counts, and also those of its blocks (Rafie Borujeny et al., Fig. 5).
 * @throws ShapecodeError if the link is of another kind.
 * @example measureBlocks({ link, snrDb: 13, frames: 1000, seed: 1 }).blockErrorRate;
 */
export function measureBlocks(options: MeasureBlocksOptions): BlockMeasurement {
  const {
    link,
    frames,
    seed,
    blind,
    maxFrameErrors = Infinity,
    ...given
  } = parseOptions("measureBlocks", schema, options);
  const ratios = ratiosOf("measureBlocks", link, given);
  const send = throughNoise(link, ratios.snrDb, blind);
  let blockErrors = 0;
  const sendAndCount: Send = (bits, key) => {
    const received = send(bits, key);
    blockErrors += wrongBlocks(link, bits, received.bits);
    return received;
  };
  const total = emptyTally();
  for (let batch = 0; total.frames < frames && total.frameErrors < maxFrameErrors; batch++) {
    addTally(total, countBatch(sendAndCount, link.k, [seed, batch], frames));
  }
  const blocks = total.frames * link.blocks;
  return { ...ratios, ...ratesOf(total, link.k), blocks, blockErrors, blockErrorRate: blockErrors / blocks };
}
