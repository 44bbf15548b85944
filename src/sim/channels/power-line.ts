import * as v from "valibot";
import { blocksOf } from "../../core/arrays.js";
import { type DataCodebook, isKind } from "../../core/kinds.js";
import { oneOf } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { NOISE_STREAM } from "../../link/batches.js";
import { keyTones } from "../../modem/power-line/channel.js";
import { detector, dropJammedOption, type FskRule, fskRules } from "../../modem/power-line/detect.js";
import { disturbance, MAX_SIDE, noiseEntries } from "../../modem/power-line/noise.js";
import { defineChannel } from "./channel.js";

const schema = v.strictObject({ ...noiseEntries, rule: v.optional(oneOf(fskRules)), dropJammed: dropJammedOption });

/** A word is a frame of n slots and q tones. The detector is the codebook's own `rule`, or else "single". */
export const powerLine = defineChannel("power-line", schema, (codec) => {
  if (!isKind("codebook", codec) || !("q" in codec)) return undefined;
  const code = codec as DataCodebook & { q: number; rule?: FskRule };
  const { q: tones, n: slots } = code;
  if (tones * slots > MAX_SIDE * MAX_SIDE) return undefined;
  return {
    at({ rule = code.rule ?? "single", dropJammed, ...noise }) {
      const disturb = disturbance("power-line", { tones, slots }, noise);
      const detect = detector(tones, rule, dropJammed);
      return {
        send(bits, key) {
          const random = new Random(...key, NOISE_STREAM);
          const symbols = new Int32Array(code.encode(bits));
          const frame = new Uint8Array(slots * tones);
          for (let at = 0; at < symbols.length / slots; at++) {
            const word = blocksOf(symbols, slots, at);
            keyTones(frame.fill(0), word, tones);
            disturb(frame, random);
            detect(word, frame);
          }
          return code.decode(symbols);
        },
      };
    },
  };
});
