// The metadata of SigMF recordings. Two fields of the namespace "shapecode" tell a receiver all that it needs.
import * as v from "valibot";
import { ShapecodeError } from "../core/errors.js";
import { codecOption, type Link, type Spec } from "../core/kinds.js";
import { isRecord, parseOptions, real } from "../core/options.js";
import { gainOption } from "../link/bytes/gain.js";
import { formatJson, parseJson } from "./json.js";
import { parseStored } from "./stored.js";

const EXTENSION = { name: "shapecode", version: "1.0.0", optional: true };

export interface SigmfOptions {
  link: Link;
  /** What the link's samples were multiplied by. Default: 1. */
  gain?: number;
  /** Complex samples a second. */
  sampleRate?: number;
}

export interface Sigmf {
  /** Such as "cf32_le" or "ci16_le". */
  datatype: string;
  /** Absent in a recording from another tool. */
  spec?: Spec | string;
  gain?: number;
  /** All of it, as it was written. */
  metadata: { global: Record<string, unknown> };
}

const options = v.strictObject({
  link: codecOption("link"),
  gain: v.optional(gainOption, 1),
  sampleRate: v.optional(real(1e-9, 1e12)),
});

const none = (what: string): v.GenericSchema<unknown, 0 | undefined> =>
  v.optional(v.literal(0, `0, as ${what} not read`));

const metadataSchema = v.looseObject({
  global: v.looseObject({
    "core:datatype": v.pipe(
      v.string(),
      v.regex(/^[cr](([fiu]32|f64|[iu]16)_[lb]e|[iu]8(_[lb]e)?)$/, "a SigMF datatype, such as cf32_le"),
    ),
    "core:num_channels": v.optional(v.literal(1, "1, as interleaved channels are not read")),
    "core:trailing_bytes": none("trailers are"),
    "core:dataset": v.optional(v.never("absent, as only a .sigmf-data file is read")),
    "core:extensions": v.optional(v.array(v.looseObject({ name: v.string(), version: v.string() }))),
    "shapecode:link": v.optional(
      v.custom<Spec | string>((spec) => typeof spec === "string" || isRecord(spec), "a spec or a name"),
    ),
    "shapecode:scale": v.optional(gainOption),
  }),
  captures: v.optional(v.array(v.looseObject({ "core:header_bytes": none("headers are") }))),
});

/**
 * The text of the .sigmf-meta file for a link's samples. Its .sigmf-data file is those samples as little-endian
 * float32, two to a complex sample, with a zero added if their number is odd.
 */
export function formatSigmf(given: SigmfOptions): string {
  const { link, gain, sampleRate } = parseOptions("formatSigmf", options, given);
  const global = {
    "core:datatype": "cf32_le",
    "core:version": "1.2.0",
    "core:sample_rate": sampleRate,
    "core:recorder": "shapecode",
    "core:extensions": [EXTENSION],
    "shapecode:link": link.spec,
    "shapecode:scale": gain,
  };
  return `${formatJson({ global, captures: [{ "core:sample_start": 0 }], annotations: [] })}\n`;
}

/**
 * Reads a .sigmf-meta file.
 * @throws ShapecodeError that names the field at fault, also for several channels or a dataset with headers.
 */
export function parseSigmf(text: string | Uint8Array): Sigmf {
  const metadata = parseStored("SigMF metadata that can be read", metadataSchema, parseJson(text));
  const { global } = metadata;
  const version = global["core:extensions"]?.find(({ name }) => name === EXTENSION.name)?.version ?? EXTENSION.version;
  if (!/^v?1\./.test(version)) {
    throw new ShapecodeError(
      "UNSUPPORTED_VERSION",
      `this release reads version 1 of the shapecode extension, got ${version}`,
    );
  }
  return {
    datatype: global["core:datatype"],
    spec: global["shapecode:link"],
    gain: global["shapecode:scale"],
    metadata,
  };
}
