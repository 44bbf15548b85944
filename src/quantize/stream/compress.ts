import * as v from "valibot";
import { asFloats, concatenate, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { codecOption, type Quantizer } from "../../core/kinds.js";
import { integer, parseOptions } from "../../core/options.js";
import { periodicEntries } from "../periodic.js";
import { progressOption, type ProgressOption } from "../progress.js";
import { requireFinite } from "../samples.js";
import { pulledStream, type Stage } from "./pulled.js";
import { MAX_SEGMENT_SAMPLES, RecordWriter } from "./records.js";
import { MAX_FLOAT32, SegmentCoder } from "./segments.js";

interface CompressionOptions {
  /** A permutation quantizer, or a periodic one. */
  quantizer: Quantizer;
  /**
   * Only for a periodic quantizer: the distance between its levels, in the units of the signal. The default is the
   * `step` of its spec, and without one the standard deviation of each segment over q.
   */
  step?: number;
  /** After so many blocks the offset, the scale and any levels are sent afresh. The default holds 65,536 samples. */
  segmentBlocks?: number;
}

export interface CompressSamplesOptions extends CompressionOptions, ProgressOption {
  /** Any number of them. They are taken as float32. */
  samples: Numbers;
}

export interface CompressSamplesStreamOptions extends CompressionOptions {
  /** Called now and then with the number of samples that are done. */
  onSamples?: (count: number) => void;
  /** Called once, after the last sample. */
  onReport?: (report: CompressionReport) => void;
}

/** With no samples, all but `byteLength` are 0. */
export interface CompressionReport {
  /** The number of samples. */
  count: number;
  byteLength: number;
  /** Bits a sample, with all headers and side information. */
  rate: number;
  /** The mean squared error of what decompression gives. */
  distortion: number;
  /** That of the signal, to compare the distortion with. */
  variance: number;
}

export interface CompressedSamples extends CompressionReport {
  bytes: Uint8Array;
}

const DEFAULT_SEGMENT_SAMPLES = 2 ** 16;

const entries = {
  quantizer: codecOption("quantizer"),
  step: periodicEntries.step,
  segmentBlocks: v.optional(integer(1)),
};
const wholeOptions = v.strictObject({ ...entries, samples: v.unknown(), onProgress: progressOption });
const streamOptions = v.strictObject({
  ...entries,
  onSamples: progressOption,
  onReport: v.optional(
    v.custom<(report: CompressionReport) => void>((value) => typeof value === "function", "a function"),
  ),
});

/** @param position - That of `input[0]` in the signal. */
function asSignal(input: unknown, position: number): Float32Array {
  const samples = asFloats("samples", input);
  let at = 0;
  while (at < samples.length && Number.isFinite(samples[at])) at++;
  if (at === samples.length) return samples;
  const given = (input as Numbers)[at];
  requireFinite("samples", [given], position + at);
  const need = `within ±${MAX_FLOAT32.toPrecision(2)}, the range of float32`;
  throw new ShapecodeError("INVALID_INPUT", `samples[${position + at}] must be ${need}, got ${given}`);
}

class Compressor implements Stage<Numbers, Uint8Array> {
  readonly #options: CompressSamplesStreamOptions;
  readonly #coder: SegmentCoder;
  readonly #records = new RecordWriter();
  readonly #segment: Float32Array;
  #filled = 0;
  #count = 0;
  #bytes = 0;
  #mean = 0;
  #spread = 0;
  #error = 0;

  constructor(owner: string, options: CompressSamplesStreamOptions) {
    const { quantizer, step, segmentBlocks = Math.ceil(DEFAULT_SEGMENT_SAMPLES / quantizer.n) } = options;
    const most = Math.floor(MAX_SEGMENT_SAMPLES / quantizer.n);
    if (segmentBlocks > most) {
      throw new ShapecodeError("TOO_LARGE", `${owner}: segmentBlocks must be at most ${most}, got ${segmentBlocks}`);
    }
    this.#options = options;
    this.#coder = new SegmentCoder(quantizer, step);
    this.#segment = new Float32Array(segmentBlocks * quantizer.n);
  }

  get report(): CompressionReport {
    const [count, byteLength] = [this.#count, this.#bytes];
    const each = (total: number): number => count && total / count;
    return {
      count,
      byteLength,
      rate: each(8 * byteLength),
      distortion: each(this.#error),
      variance: each(this.#spread),
    };
  }

  *push(chunk: Numbers): Generator<Uint8Array> {
    const samples = asSignal(chunk, this.#count + this.#filled);
    for (let at = 0; at < samples.length;) {
      const piece = samples.subarray(at, at + this.#segment.length - this.#filled);
      this.#segment.set(piece, this.#filled);
      at += piece.length;
      this.#filled += piece.length;
      if (this.#filled === this.#segment.length) yield* this.#flush();
    }
  }

  *end(): Generator<Uint8Array> {
    yield* this.#flush();
    const last = this.#counted(this.#records.end(this.#count));
    this.#options.onReport?.(this.report);
    yield last;
  }

  *#flush(): Generator<Uint8Array> {
    if (this.#bytes === 0) yield this.#counted(this.#records.header(this.#coder.fingerprint()));
    const [before, count] = [this.#count, this.#filled];
    if (count === 0) return;
    const tell = (share: number): void => this.#options.onSamples?.(before + Math.floor(share * count));
    const { parts, mean, spread, error } = this.#coder.write(this.#segment.subarray(0, count), before, tell);
    this.#filled = 0;
    this.#count += count;
    this.#error += error;
    // Spreads about two means are joined, since a sum of squares would cancel under a large offset.
    const [shift, share] = [mean - this.#mean, count / this.#count];
    this.#spread += spread + shift * shift * before * share;
    this.#mean += shift * share;
    tell(1);
    yield this.#counted(this.#records.segment(count, parts));
  }

  #counted(bytes: Uint8Array): Uint8Array {
    this.#bytes += bytes.length;
    return bytes;
  }
}

/**
 * Lossy compression of a real signal of any scale, offset and length, with checksums. `decompressSamples` reads it.
 * @throws ShapecodeError with the position of a sample that is not finite, or that is too far out for `step`.
 * @example const { bytes, rate, distortion } = compressSamples({ quantizer, samples });
 */
export function compressSamples(options: CompressSamplesOptions): CompressedSamples {
  const { samples, onProgress, ...given } = parseOptions("compressSamples", wholeOptions, options);
  const onSamples = (count: number): void => onProgress?.(count / options.samples.length);
  const compressor = new Compressor("compressSamples", { ...given, onSamples });
  const bytes = concatenate<Uint8Array>(Uint8Array, [...compressor.push(samples as Numbers), ...compressor.end()]);
  if (options.samples.length === 0) onProgress?.(1);
  return { bytes, ...compressor.report };
}

/**
 * `compressSamples` as a stream: it gives the same bytes however the samples are cut, and holds one segment.
 * @throws ShapecodeError at once for bad options. A bad sample errors the stream.
 * @example samples.pipeThrough(compressSamplesStream({ quantizer, onReport: console.log }));
 */
export function compressSamplesStream(options: CompressSamplesStreamOptions): TransformStream<Numbers, Uint8Array> {
  const owner = "compressSamplesStream";
  return pulledStream(new Compressor(owner, parseOptions(owner, streamOptions, options)));
}
