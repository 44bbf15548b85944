import { macKayNealBases } from "shapecode/ldpc";
import { macKayNealLink, measure } from "shapecode/link";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

const base = macKayNealBases["1/2"];

/** The matcher, the encoder and the mapping, at rate 0.3. */
function transmitter(lifting: number, weight: number): Row {
  return {
    name: `mackay-neal transmit, n = ${base.length * lifting}`,
    unit: "samples",
    yardstick: "ldpcCodedMbps",
    setUp(backend) {
      const link = macKayNealLink({ base, lifting, weight, seed: 1, backend });
      const bits = randomBits(blocksFor(backend, link.n) * link.k);
      const out = link.transmit(bits);
      requireEqual(link.receive(out, { snrDb: 10 }).bits, bits);
      return { size: out.length, run: () => link.transmit(bits, { out }) };
    },
  };
}

/** Random data, transmitter, noise and receiver, at rate 0.3. */
const wholeLink: Row = {
  name: "mackay-neal link at 0 dB",
  unit: "data bits",
  yardstick: "ldpcCodedMbps",
  setUp(backend) {
    const link = macKayNealLink({ base, lifting: 300, weight: 88, seed: 1, backend });
    const options = { link, snrDb: 0, frames: blocksFor(backend, link.n), seed: 1 };
    if (measure(options).frameErrorRate > 0.1) throw new Error("the link does not work at this SNR");
    return { size: options.frames * link.k, run: () => measure(options) };
  },
};

export const macKayNealRows: Row[] = [transmitter(300, 88), transmitter(8000, 2338), wholeLink];
