import { type Command, Option } from "commander";
import { awgnChannel, sigmaFor } from "../../modem/awgn.js";
import { formatJson } from "../../sim/json.js";
import type { Sigmf } from "../../sim/sigmf.js";
import { examples, integerFrom, parseDecibels, parseNumber } from "../arguments.js";
import { Failure } from "../failure.js";
import { openSamples, SAMPLES_HELP, writeSamples } from "../samples/recording.js";
import type { SampleFile } from "../samples/sample-file.js";

interface Flags {
  snr?: number;
  sigma?: number;
  seed: number;
}

async function* withNoise(file: SampleFile, { snr, sigma, seed }: Flags): AsyncGenerator<Float32Array> {
  const [power = 1, chunks] = sigma === undefined ? await file.withPower() : [undefined, file.read()];
  file.requireWhole();
  if (power === 0) throw new Failure("the samples begin with no signal to set --snr against; give --sigma instead");
  const noise = awgnChannel({ sigma: sigma ?? sigmaFor(power, Number(snr)), seed });
  for await (const samples of chunks) yield noise.transmit(samples);
  file.requireWhole();
}

/** The same recording, but as float32 and without the checksum of its clean samples. */
function noisyMetadata({ metadata, datatype }: Sigmf): string {
  const global = { ...metadata.global, "core:datatype": `${datatype[0]}f32_le`, "core:sha512": undefined };
  return `${formatJson({ ...metadata, global })}\n`;
}

async function channel(input: string, output: string, flags: Flags): Promise<void> {
  if (flags.snr === undefined && flags.sigma === undefined) throw new Failure("channel needs --snr or --sigma");
  const { file, sigmf } = await openSamples(input);
  await writeSamples(output, withNoise(file, flags), sigmf && noisyMetadata(sigmf));
}

export function addChannel(program: Command): void {
  program
    .command("channel")
    .description("add white Gaussian noise to samples")
    .argument("<samples>", "the file to read, or - for standard input")
    .argument("<noisy>", "the file to write, or - for standard output")
    .option("--snr <dB>", "the power of the first 2^20 samples over that of the noise", parseDecibels)
    .addOption(
      new Option("--sigma <x>", "the noise's standard deviation instead").argParser(parseNumber).conflicts("snr"),
    )
    .option("--seed <n>", "fixes the noise", integerFrom(0), 0)
    .addHelpText("after", SAMPLES_HELP)
    .addHelpText("after", examples("shapecode channel --snr 16 --seed 1 photo.f32 noisy.f32"))
    .action(channel);
}
