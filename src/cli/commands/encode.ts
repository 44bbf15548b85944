import type { Command } from "commander";
import { encodeBytesStream } from "../../link/bytes/encode.js";
import { formatSigmf } from "../../sim/sigmf.js";
import { examples, LINK_HELP, positive, positiveOr } from "../arguments.js";
import { readBytes, through } from "../input.js";
import { load } from "../load.js";
import { SAMPLES_HELP, writeSamples } from "../samples/recording.js";

interface Flags {
  gain?: number | "unit";
  sampleRate?: number;
}

async function encode(linkName: string, input: string, output: string, flags: Flags): Promise<void> {
  const link = await load(linkName, "link");
  const gain = flags.gain === "unit" ? 1 / Math.sqrt(2 * link.meanEnergy) : flags.gain;
  const metadata = formatSigmf({ link, gain, sampleRate: flags.sampleRate });
  await writeSamples(output, through(readBytes(input, 2 ** 16), encodeBytesStream({ link, gain })), metadata);
}

export function addEncode(program: Command): void {
  program
    .command("encode")
    .description("turn a file into samples")
    .argument("<link>", LINK_HELP)
    .argument("<bytes>", "the file to send, or - for standard input")
    .argument("<samples>", "the file to write, or - for standard output")
    .option(
      "--gain <factor>",
      'multiply the samples; "unit" gives complex samples a mean power of 1',
      positiveOr("unit"),
    )
    .option("--sample-rate <Hz>", "for the SigMF metadata", positive)
    .addHelpText("after", SAMPLES_HELP)
    .addHelpText(
      "after",
      examples(
        "shapecode encode pas-ess photo.jpg photo.f32",
        "tar c docs | shapecode encode link.json - docs.f32",
        "shapecode encode pas-ess photo.jpg photo.sigmf-data --gain unit",
      ),
    )
    .action(encode);
}
