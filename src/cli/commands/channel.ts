import { type Command, Option } from "commander";
import { concatenate } from "../../core/arrays.js";
import { awgnChannel, type Channel, sigmaFor } from "../../modem/awgn.js";
import { examples, integerFrom, parseDecibels, parseNumber } from "../arguments.js";
import { Failure } from "../failure.js";
import { SampleFile } from "../input.js";
import { writeOutput } from "../output.js";

interface Flags {
  snr?: number;
  sigma?: number;
  seed: number;
}

/** A pipe cannot be read twice, so the signal's power is that of its beginning, for files too. */
const POWER_SAMPLES = 2 ** 20;

function sigmaOf(samples: Float32Array, snrDb: number): number {
  const finite = samples.subarray(0, POWER_SAMPLES).filter(Number.isFinite);
  const energy = finite.reduce((total, sample) => total + sample * sample, 0);
  if (energy === 0) throw new Failure("the samples begin with no signal to set --snr against; give --sigma instead");
  return sigmaFor(energy / finite.length, snrDb);
}

async function* withNoise(file: SampleFile, { snr, sigma, seed }: Flags): AsyncGenerator<Float32Array> {
  let channel: Channel | undefined = sigma === undefined ? undefined : awgnChannel({ sigma, seed });
  let head: Float32Array = new Float32Array(0);
  const startOnHead = (): Channel => awgnChannel({ sigma: sigmaOf(head, Number(snr)), seed });
  for await (const samples of file.read()) {
    if (channel) {
      yield channel.transmit(samples);
      continue;
    }
    head = concatenate<Float32Array>(Float32Array, [head, samples]);
    if (head.length >= POWER_SAMPLES) yield (channel = startOnHead()).transmit(head);
  }
  if (file.lengthFault) throw file.lengthFault;
  if (!channel && head.length > 0) yield startOnHead().transmit(head);
}

async function channel(input: string, output: string, flags: Flags): Promise<void> {
  if (flags.snr === undefined && flags.sigma === undefined) throw new Failure("channel needs --snr or --sigma");
  await writeOutput(output, withNoise(new SampleFile(input), flags));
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
    .addHelpText("after", examples("shapecode channel --snr 16 --seed 1 photo.f32 noisy.f32"))
    .action(channel);
}
