// What every ASK link shares: code, labels and points one way; demapper and decoder the other.
import * as v from "valibot";
import { blocksOf } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { type Codec, type Link, makeSpec, type Received } from "../core/kinds.js";
import type { Schema } from "../core/options.js";
import { lazy } from "../core/lazy.js";
import { inverseOf, Places } from "../core/places.js";
import { toDecibels } from "../core/math/portable.js";
import { scratch } from "../core/scratch.js";
import { meanEnergyOf } from "../info/maxwell-boltzmann.js";
import { uniformPmf } from "../info/pmf.js";
import { type LdpcCode, ldpcCodeOption } from "../ldpc/codes/code.js";
import { type DecoderChoices, decoderChoices, ldpcDecoder } from "../ldpc/decoding/decoder.js";
import { levelsOfTypes } from "../ldpc/decoding/quantized/levels.js";
import type { DesignChannel } from "../ldpc/decoding/quantized/weights.js";
import { sigmaFor } from "../modem/awgn.js";
import { askDemap, demapTable } from "../modem/demap.js";
import { askOption, labelBitsOf } from "../info/bit-channels.js";
import { askModulate, type LabelLayout } from "../modem/labels.js";
import { estimateNoise, noiseTable } from "../modem/noise-estimate.js";
import { type Backend, type BackendOption, backendOption, chooseBackend, type OnBackend } from "../wasm/backend.js";
import { receiver, transmitter } from "./slices.js";

export interface CodedLinkOptions extends BackendOption {
  code: LdpcCode;
  /** The number of points: 2, 4, 8, 16, 32 or 64. */
  ask: number;
  /** Options for `ldpcDecoder`. A `channel` needs only `snrDb`: the link knows the rest. */
  decoder?: DecoderChoices;
}

export interface CodedLink extends Link, OnBackend {
  readonly code: LdpcCode;
  readonly ask: number;
}

export const codedLinkOptions = v.strictObject({
  code: ldpcCodeOption(),
  ask: askOption(),
  decoder: v.optional(decoderChoices),
  backend: backendOption,
});

const [llrSpace, wordSpace] = [scratch<Float32Array>(Float32Array), scratch<Uint8Array>(Uint8Array)];

/** The part of a link between the caller's bits and the code's message. */
export interface Shaper {
  readonly k: number;
  /** Of the amplitudes. */
  readonly pmf: readonly number[];
  readonly layout: LabelLayout;
  /** The samples whose amplitudes are uniform instead. Default: none. */
  readonly unshaped?: Int32Array;
  toMessages(frames: number, bits: Uint8Array, backend: Backend): Uint8Array;
  /** Fills `bits`, and clears `valid` for the frames that could not have been sent. `messages` is work space. */
  fromMessages(frames: number, bits: Uint8Array, valid: Uint8Array, messages: Uint8Array, backend: Backend): void;
}

/** What a link has behind its demapper, for a receiver that brings its own. */
export interface Decoding {
  /** Of the amplitudes of a whole frame. */
  readonly pmf: readonly number[];
  readonly layout: LabelLayout;
  /** Fills `bits` from the LLRs of whole words. */
  readonly decode: (frames: number, bits: Uint8Array, llrs: Float32Array) => Omit<Received, "bits">;
}

const decodings = new WeakMap<object, Decoding>();

export function decodingOf(link: CodedLink): Decoding {
  return decodings.get(link) as Decoding;
}

/** An option that takes a link made by `codedLink`. */
export function codedLinkOption(): Schema<CodedLink> & { readonly holds: "link" } {
  const isOurs = (value: unknown): boolean => decodings.has(value as object);
  return { ...v.custom<CodedLink>(isOurs, "a pasLink or a uniformLink"), holds: "link" };
}

/** The part of a link's spec that says how to decode. */
export function decoderSpec({ decoder }: { decoder?: DecoderChoices }): object | undefined {
  return decoder && { ...decoder, backend: undefined };
}

/** The samples in a frame. */
export function frameLength(owner: string, code: LdpcCode, ask: number): number {
  const labelBits = labelBitsOf(ask);
  if (code.n % labelBits !== 0) {
    const need = `a multiple of ${labelBits}, the bits in a label of ${ask}-ASK`;
    throw new ShapecodeError("MISMATCH", `${owner}: code.n must be ${need}, got ${code.n}; puncturedCode drops bits`);
  }
  return code.n / labelBits;
}

/** Of the amplitudes of a whole frame. */
function framePmf({ pmf, layout, unshaped }: Shaper): readonly number[] {
  const share = ((unshaped?.length ?? 0) * layout.labelBits) / layout.positions.length;
  return pmf.map((p) => (1 - share) * p + share / pmf.length);
}

/** `channel` with what the link knows. It is that of the shaped samples, so it has their SNR. */
function designChannel(
  owner: string,
  { code, ask }: CodedLinkOptions,
  shaper: Shaper,
  channel: DesignChannel,
): DesignChannel {
  if ((channel.ask ?? ask) !== ask) {
    throw new ShapecodeError("MISMATCH", `${owner}: decoder.channel.ask must be the link's ${ask}, got ${channel.ask}`);
  }
  const { labelBits, positions } = shaper.layout;
  const entryOf = inverseOf(positions, code.n);
  return {
    ...channel,
    ask,
    snrDb: channel.snrDb + toDecibels(meanEnergyOf(shaper.pmf) / meanEnergyOf(framePmf(shaper))),
    pmf: channel.pmf ?? shaper.pmf,
    levels: channel.levels ?? levelsOfTypes(code, labelBits, (place) => entryOf[place] % labelBits),
  };
}

/** Gives each sample the prior that it was sent with. */
function frameDemapper(
  { pmf, layout, unshaped }: Shaper,
  backend: Backend,
): (llrs: Float32Array, samples: Float32Array, sigmas: Float32Array) => void {
  const { labelBits, positions } = layout;
  const n = positions.length / labelBits;
  const [shaped, uniform] = [pmf, uniformPmf(pmf.length)].map((prior) => demapTable(layout, prior, true));
  const labels = Array.from(unshaped ?? [], (sample) => [...blocksOf(positions, labelBits, sample)]);
  const places = new Places(Int32Array.from(labels.flat()).sort(), positions.length);
  return (llrs, samples, sigmas) => {
    if (places.length > 0) askDemap[backend](sigmas.length, llrs, samples, sigmas, uniform, n);
    const kept = places.gather(llrs);
    askDemap[backend](sigmas.length, llrs, samples, sigmas, shaped, n);
    places.scatter(kept, llrs);
  };
}

/** @param stages - The codecs beside the code, which the link and its spec hold under these names. */
export function codedLink<Stages extends Record<string, Codec>>(
  type: string,
  options: CodedLinkOptions,
  shaper: Shaper,
  stages: Stages,
): CodedLink & Readonly<Stages> {
  const { code, ask } = options;
  const { k, layout } = shaper;
  const pmf = framePmf(shaper);
  const n = code.n / layout.labelBits;
  const backend = chooseBackend(askDemap.binary, options.backend);
  const channel = options.decoder?.channel && designChannel(type, options, shaper, options.decoder.channel);
  const decoder = ldpcDecoder({
    ...options.decoder,
    code,
    channel,
    backend: options.decoder?.backend ?? options.backend,
  });
  const meanEnergy = meanEnergyOf(pmf);
  const demap = frameDemapper(shaper, backend);
  const noise = lazy(() => noiseTable(pmf, (code.n - code.k) / n));

  const decode: Decoding["decode"] = (frames, bits, llrs) => {
    const decoded = decoder.decode(llrs, { out: wordSpace(frames * code.k) });
    shaper.fromMessages(frames, bits, decoded.valid, decoded.bits, backend);
    return decoded;
  };

  const link: CodedLink = {
    spec: makeSpec(type, {
      code: code.spec,
      ...Object.fromEntries(Object.entries(stages).map(([name, { spec }]) => [name, spec])),
      ask,
      decoder: decoderSpec(options),
    }),
    n,
    k,
    meanEnergy,
    code,
    ask,
    backend,

    transmit: transmitter({ n, k }, (frames, samples, bits) => {
      const words = code.encode(shaper.toMessages(frames, bits, backend), { out: wordSpace(frames * code.n) });
      askModulate[backend](frames, samples, words, layout, n);
    }),

    receive: receiver({ n, k }, (frames, bits, samples, snrDb) => {
      const [sigmas, llrs] = [new Float32Array(frames), llrSpace(frames * code.n)];
      if (snrDb === undefined) estimateNoise[backend](frames, sigmas, samples, noise(), n);
      else sigmas.fill(sigmaFor(meanEnergy, snrDb));
      demap(llrs, samples, sigmas);
      return decode(frames, bits, llrs);
    }),
  };
  decodings.set(link, { pmf, layout, decode });
  return Object.freeze(Object.assign(link, stages));
}
