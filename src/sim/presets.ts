import { makeSpec, type Spec } from "../core/kinds.js";
import { macKayNealBases } from "../ldpc/protographs/rate-adaptive/family.js";

export interface Preset {
  readonly description: string;
  readonly spec: Spec;
}

const preset = (description: string, { type, ...options }: Spec): Preset =>
  Object.freeze({ description, spec: makeSpec(type, options) });

/** Ready-made links, by name. A name means the same link in every release. */
export const presets = Object.freeze({
  "pas-ess": preset("8-ASK shaped by ESS, 2 bits a sample", {
    type: "pasLink",
    code: { type: "wifiCode", n: 1944, rate: "5/6" },
    matcher: { type: "ess", n: 216, amplitudes: 4, k: 324 },
    ask: 8,
  }),
  "pas-ccdm": preset("8-ASK shaped by CCDM, 2 bits a sample", {
    type: "pasLink",
    code: { type: "wifiCode", n: 1944, rate: "5/6" },
    // The least energy that holds 972 bits.
    matcher: { type: "ccdm", composition: [337, 218, 76, 17], precision: 30, k: 972 },
    ask: 8,
  }),
  uniform: preset("8-ASK with no shaping, 2 bits a sample", {
    type: "uniformLink",
    code: { type: "wifiCode", n: 1944, rate: "2/3" },
    ask: 8,
  }),
  "llps-ook": preset("on-off keying with shaped parity, 0.356 bits a sample", {
    type: "llpsLink",
    code: { type: "wimaxCode", n: 1056, rate: "1/2" },
    matcher: { type: "ccdm", composition: [400, 112], precision: 30, k: 376 },
    extraBits: 16,
  }),
  "dirty-paper": preset("BPSK steered towards known interference of -5 dB, 0.47 bits a sample", {
    type: "dirtyPaperLink",
    code: { type: "wimaxCode", n: 1056, rate: "1/2" },
    extraBits: 16,
    interferenceDb: -5,
    agreement: 0.6037,
    seed: 1,
  }),
  "interference-as-noise": preset("BPSK that takes the same interference as noise, 0.47 bits a sample", {
    type: "interferenceAsNoiseLink",
    code: { type: "wimaxCode", n: 1152, rate: "1/2" },
    shorten: 66,
    interferenceDb: -5,
  }),
  "coupled-qmp": preset("4-ASK on a coupled code, decoded with 2-bit messages, 1.45 bits a sample", {
    type: "uniformLink",
    code: { type: "coupledCode", variableDegree: 4, checkDegree: 16, positions: 30, lifting: 160, seed: 1, girth: 6 },
    ask: 4,
    decoder: { algorithm: "qmp", iterations: 100, channel: { snrDb: 10.2 } },
  }),
  "mackay-neal": preset("BPSK by a rate-adaptive MacKay-Neal code, 0.3 bits a sample", {
    type: "macKayNealLink",
    base: macKayNealBases["1/2"],
    lifting: 300,
    seed: 1,
    weight: 88,
  }),
  "sign-bit": preset("32-ASK with a shaped sign bit and polar codes, 3 bits a sample", {
    type: "signBitLink",
    ask: 32,
    n: 1024,
    probabilities: [0.04, 0.24],
    k: 3072,
    designSnrDb: 20,
  }),
  "sparse-dense": preset("on-off keying with a shaped message and plain parity, 0.41 bits a sample", {
    type: "sparseDenseLink",
    code: { type: "wifiCode", n: 1944, rate: "1/2" },
    matcher: { type: "ccdm", composition: [714, 258], precision: 30, k: 806 },
  }),
});

export type PresetName = keyof typeof presets;

export function isPreset(name: string): name is PresetName {
  return Object.hasOwn(presets, name);
}
