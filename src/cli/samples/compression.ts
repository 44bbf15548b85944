// What `encode` and `decode` do when their spec is that of a quantizer.
import { statSync } from "node:fs";
import { ShapecodeError } from "../../core/errors.js";
import type { Quantizer, Spec } from "../../core/kinds.js";
import { toDecibels } from "../../core/math/portable.js";
import { type CompressionReport, compressSamplesStream } from "../../quantize/stream/compress.js";
import { decompressSamplesStream } from "../../quantize/stream/decompress.js";
import { kindOf } from "../../sim/from-spec.js";
import { EXIT_LOST, Failure } from "../failure.js";
import { nameOf, readBytes, through } from "../input.js";
import { writeOutput } from "../output.js";
import { openSamples, writeSamples } from "./recording.js";

export interface CompressionFlags {
  step?: number;
  segmentBlocks?: number;
}

const REDRAW_MS = 250;

export const isQuantizer = (codec: { spec: Spec }): codec is Quantizer => kindOf(codec) === "quantizer";

/** The size of a regular file, and undefined for anything else. */
function sizeOf(path: string): number | undefined {
  try {
    const stats = statSync(path);
    return path !== "-" && stats.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

/** Refuses the flags that belong to the other kind of codec. */
export function refuseFlags(kind: "link" | "quantizer", flags: Record<string, unknown>): void {
  const given = Object.keys(flags).find((flag) => flags[flag] !== undefined);
  if (given) throw new Failure(`${given} does not apply to a ${kind}`);
}

/** On a terminal, one line that tells how far a long run is. */
function progressLine(total: number | undefined): { show: (count: number) => void; clear: () => void } {
  const { stderr } = process;
  let drawnAt = performance.now();
  function clear(): void {
    if (!stderr.isTTY) return;
    stderr.cursorTo(0);
    stderr.clearLine(0);
  }
  function show(count: number): void {
    if (!stderr.isTTY || performance.now() - drawnAt < REDRAW_MS) return;
    clear();
    stderr.write(total ? `${count} of ${total} samples, ${Math.floor((100 * count) / total)}%` : `${count} samples`);
    drawnAt = performance.now();
  }
  return { show, clear };
}

function reportLine({ count, byteLength, rate, distortion, variance }: CompressionReport): string {
  const snr = distortion > 0 ? `, SNR ${toDecibels(variance / distortion).toFixed(2)} dB` : "";
  const error = `distortion ${Number(distortion.toPrecision(5))} (mean squared error)`;
  return `${count} samples in ${byteLength} bytes: rate ${rate.toFixed(4)} bits a sample, ${error}${snr}`;
}

/** Names the file in a refusal of its content. */
function blame(path: string, error: unknown): never {
  if (!(error instanceof ShapecodeError)) throw error;
  throw new Failure(`${nameOf(path)}: ${error.message}`, error.code === "DATA_LOST" ? EXIT_LOST : undefined);
}

export async function compress(
  quantizer: Quantizer,
  input: string,
  output: string,
  flags: CompressionFlags,
): Promise<void> {
  const { file, sigmf } = await openSamples(input);
  const size = sigmf ? undefined : sizeOf(input);
  const progress = progressLine(size && Math.floor(size / Float32Array.BYTES_PER_ELEMENT));
  let summary = "";
  const onReport = (report: CompressionReport): void => {
    file.requireWhole();
    summary = reportLine(report);
  };
  const stream = compressSamplesStream({ quantizer, ...flags, onSamples: progress.show, onReport });
  await writeOutput(output, through(file.read(), stream))
    .catch((error: unknown) => blame(input, error))
    .finally(progress.clear);
  console.error(summary);
}

export async function decompress(quantizer: Quantizer, input: string, output: string): Promise<void> {
  const samples = through(readBytes(input, 2 ** 16), decompressSamplesStream({ quantizer }));
  await writeSamples(output, samples).catch((error: unknown) => blame(input, error));
}
