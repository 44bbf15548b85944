import * as v from "valibot";
import { asSymbols, concatenate, type Numbers } from "../../core/arrays.js";
import { codecOption, type Quantizer } from "../../core/kinds.js";
import { parseOptions } from "../../core/options.js";
import { pulledStream, type Stage } from "./pulled.js";
import { RecordReader } from "./records.js";
import { SegmentCoder } from "./segments.js";

export interface DecompressSamplesStreamOptions {
  /** The one that compressed them. */
  quantizer: Quantizer;
}

export interface DecompressSamplesOptions extends DecompressSamplesStreamOptions {
  bytes: Numbers;
}

const streamOptions = v.strictObject({ quantizer: codecOption("quantizer") });
const wholeOptions = v.strictObject({ ...streamOptions.entries, bytes: v.unknown() });

function decompressor(quantizer: Quantizer): Stage<unknown, Float32Array> {
  const coder = new SegmentCoder(quantizer);
  const records = new RecordReader(() => coder.fingerprint());
  return {
    *push(chunk) {
      for (const { body, count } of records.push(asSymbols("bytes", chunk, 256))) yield coder.read(body, count);
    },
    end() {
      records.end();
      return [];
    },
  };
}

/**
 * The signal that `compressSamples` stored: as many samples, at their own scale and offset.
 * @throws ShapecodeError with the code `DATA_LOST` if the bytes are damaged or cut short, `MISMATCH` if they are from
 * another quantizer, and `INVALID_FILE` if they are something else.
 * @example const samples = decompressSamples({ quantizer, bytes });
 */
export function decompressSamples(options: DecompressSamplesOptions): Float32Array {
  const { quantizer, bytes } = parseOptions("decompressSamples", wholeOptions, options);
  const stage = decompressor(quantizer);
  return concatenate<Float32Array>(Float32Array, [...stage.push(bytes), ...stage.end()]);
}

/**
 * `decompressSamples` as a stream. It gives each segment once that has passed its checksum.
 * @throws ShapecodeError at once for bad options. Bad bytes error the stream.
 * @example file.stream().pipeThrough(decompressSamplesStream({ quantizer }));
 */
export function decompressSamplesStream(
  options: DecompressSamplesStreamOptions,
): TransformStream<Uint8Array, Float32Array> {
  return pulledStream(decompressor(parseOptions("decompressSamplesStream", streamOptions, options).quantizer));
}
