// Sample files by their names: plain float32, complex float32 as GNU Radio has it, or a SigMF pair.
import { existsSync } from "node:fs";
import { parseSigmf, type Sigmf } from "../../sim/sigmf.js";
import { Failure } from "../failure.js";
import { parseFile } from "../input.js";
import { requireWritable, writeOutput } from "../output.js";
import { SampleFile } from "./sample-file.js";

export const SAMPLES_HELP = `
Samples are little-endian float32. A name that ends in .cf32, .fc32 or .cfile holds them two to a
complex sample, as in GNU Radio. One that ends in .sigmf-data or .sigmf-meta stands for a SigMF pair.`;

export const isSigmf = (path: string): boolean => /\.sigmf-(data|meta)$/.test(path);
const partOf = (path: string, part: "data" | "meta"): string => path.slice(0, -4) + part;

export async function openSamples(path: string): Promise<{ file: SampleFile; sigmf?: Sigmf }> {
  const hasMetadata = isSigmf(path) && (path.endsWith("meta") || existsSync(partOf(path, "meta")));
  if (!hasMetadata) return { file: new SampleFile(path) };
  const sigmf = await parseFile(partOf(path, "meta"), parseSigmf);
  return { file: new SampleFile(partOf(path, "data"), sigmf.datatype), sigmf };
}

async function* inPairs(chunks: AsyncIterable<Float32Array>): AsyncGenerator<Float32Array> {
  let count = 0;
  for await (const chunk of chunks) {
    count += chunk.length;
    yield chunk;
  }
  if (count % 2 === 1) yield new Float32Array(1);
}

/** @param metadata - Written only if `path` names a SigMF pair, and only once the samples are. */
export async function writeSamples(
  path: string,
  chunks: AsyncIterable<Float32Array>,
  metadata?: string,
): Promise<void> {
  if (!isSigmf(path) || (metadata === undefined && path.endsWith("data"))) {
    return writeOutput(path, /\.(cf32|fc32|cfile)$/.test(path) ? inPairs(chunks) : chunks);
  }
  if (metadata === undefined) throw new Failure(`cannot write ${path}: the input has no SigMF metadata to pass on`);
  await requireWritable(partOf(path, "meta"));
  await writeOutput(partOf(path, "data"), inPairs(chunks));
  await writeOutput(partOf(path, "meta"), [Buffer.from(metadata)]);
}
