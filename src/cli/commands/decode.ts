import type { Command } from "commander";
import { decodeBytesStream, describeRange } from "../../link/bytes/decode.js";
import type { ByteRange } from "../../link/bytes/receiver.js";
import { examples, LINK_HELP, parseDecibels } from "../arguments.js";
import { complain, EXIT_LOST, Failure } from "../failure.js";
import { SampleFile, through } from "../input.js";
import { load } from "../load.js";
import { writeOutput } from "../output.js";

async function decode(linkName: string, input: string, output: string, flags: { snr?: number }): Promise<void> {
  const link = await load(linkName, "link");
  const file = new SampleFile(input);
  // The latest range is held back, since the end of the input may explain it.
  let latest: ByteRange | undefined;
  const onLost = (range: ByteRange): void => {
    if (latest) complain(`lost ${describeRange(latest)}`);
    latest = range;
  };

  async function* decoded(): AsyncGenerator<Uint8Array> {
    yield* through(file.read(), decodeBytesStream({ link, snrDb: flags.snr, onLost }));
    const isAllLost = latest?.start === 0 && latest.end === Infinity;
    // A partial sample is a cut if it cost some bytes, and otherwise means that this is not a file of samples.
    if (file.lengthFault && (isAllLost || !latest)) throw file.lengthFault;
    if (isAllLost) {
      const causes = `the noise is too strong, the samples are cut short, or ${linkName} is not the link that sent them`;
      throw new Failure(`lost bytes 0 to the end, so nothing was written: ${causes}`, EXIT_LOST);
    }
  }

  await writeOutput(output, decoded());
  if (latest) {
    const cut = file.lengthFault ? ` (${file.lengthFault.message})` : "";
    throw new Failure(`lost ${describeRange(latest)}${cut}`, EXIT_LOST);
  }
}

export function addDecode(program: Command): void {
  program
    .command("decode")
    .description("turn samples back into the file")
    .argument("<link>", LINK_HELP)
    .argument("<noisy>", "the samples, or - for standard input")
    .argument("<bytes>", "the file to write, or - for standard output")
    .option("--snr <dB>", "the channel's SNR (default: estimated from the samples)", parseDecibels)
    .addHelpText(
      "after",
      "\nExits with 0 if every byte came back. If not, it names the lost ranges, fills them with zeros\nand exits with 1. Misuse gives 2.",
    )
    .addHelpText("after", examples("shapecode decode pas-ess noisy.f32 photo.jpg"))
    .action(decode);
}
