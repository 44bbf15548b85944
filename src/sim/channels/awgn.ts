import { toDecibels } from "../../core/math/portable.js";
import type { Codec } from "../../core/kinds.js";
import { shannonLimitDb } from "../../info/shannon.js";
import { noiseOptions, ratiosOf, throughNoise } from "../../link/measure.js";
import { defineChannel } from "./channel.js";
import { asLink } from "./links/index.js";

/** Shannon's limit for the rate of a codec, as an SNR or as Eb/N0. */
export function gaussianLimit({ n, k }: Pick<Codec, "n" | "k">, parameter: string): number {
  return shannonLimitDb(k / n) - (parameter === "ebN0Db" ? toDecibels((2 * k) / n) : 0);
}

export const awgn = defineChannel("awgn", noiseOptions, (codec) => {
  const link = asLink(codec);
  return (
    link && {
      at(settings) {
        const ratios = ratiosOf("awgn", link, settings);
        return { axes: { ...ratios }, send: throughNoise(link, ratios.snrDb, settings.blind) };
      },
      capacityLimit: (parameter) => gaussianLimit(link, parameter),
    }
  );
});
