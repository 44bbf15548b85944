import * as v from "valibot";
import { type DataCodebook, isKind } from "../../core/kinds.js";
import { Random } from "../../core/random.js";
import { NOISE_STREAM } from "../../link/batches.js";
import { crossing, crossingEntries, type ToneCode } from "../../modem/power-line/crossing.js";
import { defineChannel } from "./channel.js";

/** M-FSK for any codebook of symbols: each is a tone, and `decode` gets -1 where the detector finds none. */
export const powerLine = defineChannel("power-line", v.strictObject(crossingEntries), (codec) => {
  if (!isKind("codebook", codec) || !("q" in codec)) return undefined;
  const code = codec as DataCodebook & ToneCode;
  return {
    at(settings) {
      const cross = crossing("power-line", code, settings);
      return { send: (bits, key) => code.decode(cross(code.encode(bits), new Random(...key, NOISE_STREAM))) };
    },
  };
});
