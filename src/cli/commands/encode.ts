import type { Command } from "commander";
import { encodeBytesStream } from "../../link/bytes/encode.js";
import { formatSigmf } from "../../sim/sigmf.js";
import { examples, integerFrom, LINK_HELP, positive, positiveOr } from "../arguments.js";
import { readBytes, through } from "../input.js";
import { load } from "../load.js";
import { compress, type CompressionFlags, isQuantizer, refuseFlags } from "../samples/compression.js";
import { SAMPLES_HELP, writeSamples } from "../samples/recording.js";

interface Flags extends CompressionFlags {
  gain?: number | "unit";
  sampleRate?: number;
}

async function encode(linkName: string, input: string, output: string, flags: Flags): Promise<void> {
  const link = await load(linkName, "link", "quantizer");
  if (isQuantizer(link)) {
    refuseFlags("quantizer", { "--gain": flags.gain, "--sample-rate": flags.sampleRate });
    return compress(link, input, output, flags);
  }
  refuseFlags("link", { "--step": flags.step, "--segment-blocks": flags.segmentBlocks });
  const gain = flags.gain === "unit" ? 1 / Math.sqrt(2 * link.meanEnergy) : flags.gain;
  const metadata = formatSigmf({ link, gain, sampleRate: flags.sampleRate });
  await writeSamples(output, through(readBytes(input, 2 ** 16), encodeBytesStream({ link, gain })), metadata);
}

export function addEncode(program: Command): void {
  program
    .command("encode")
    .description("turn a file into samples, or compress samples with a quantizer")
    .argument("<link>", LINK_HELP)
    .argument("<bytes>", "the file to send, or - for standard input")
    .argument("<samples>", "the file to write, or - for standard output")
    .option(
      "--gain <factor>",
      'multiply the samples; "unit" gives complex samples a mean power of 1',
      positiveOr("unit"),
    )
    .option("--sample-rate <Hz>", "for the SigMF metadata", positive)
    .option("--step <size>", "between the levels of a periodic quantizer (default: from the signal's scale)", positive)
    .option("--segment-blocks <n>", "a quantizer's blocks for each fresh offset, scale and levels", integerFrom(1))
    .addHelpText("after", SAMPLES_HELP)
    .addHelpText(
      "after",
      "\nWith the spec of a quantizer for <link>, it reads samples and writes them compressed. The rate and\nthe distortion go to standard error.",
    )
    .addHelpText(
      "after",
      examples(
        "shapecode encode pas-ess photo.jpg photo.f32",
        "tar c docs | shapecode encode link.json - docs.f32",
        "shapecode encode pas-ess photo.jpg photo.sigmf-data --gain unit",
        "shapecode encode quantizer.json signal.f32 signal.bin",
      ),
    )
    .action(encode);
}
