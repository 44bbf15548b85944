import type { Command } from "commander";
import type { Link } from "../../core/kinds.js";
import { fromDecibels } from "../../core/math/portable.js";
import { decodeBytesStream, describeRange } from "../../link/bytes/decode.js";
import type { ByteRange } from "../../link/bytes/receiver.js";
import { fromSpec } from "../../sim/from-spec.js";
import type { Sigmf } from "../../sim/sigmf.js";
import { examples, LINK_HELP, parseDecibels, positiveOr } from "../arguments.js";
import { complain, EXIT_LOST, Failure } from "../failure.js";
import { through } from "../input.js";
import { load } from "../load.js";
import { writeOutput } from "../output.js";
import { decompress, isQuantizer, refuseFlags } from "../samples/compression.js";
import { openSamples, SAMPLES_HELP } from "../samples/recording.js";

interface Flags {
  snr?: number;
  gain?: number | "auto";
}

function linkOf(input: string, sigmf: Sigmf | undefined): Link {
  if (sigmf?.spec !== undefined) return fromSpec(sigmf.spec, { kind: "link" });
  throw new Failure(`decode needs <link> <noisy> <bytes>, since ${input} is no SigMF recording that names its link`);
}

/** The factor that makes the power of the samples that of the link and its noise. */
function gainFor(power: number | undefined, link: Link, snrDb = Infinity): number {
  return power ? Math.sqrt(power / (link.meanEnergy * (1 + fromDecibels(-snrDb)))) : 1;
}

async function decode(first: string, second: string, third: string | undefined, flags: Flags): Promise<void> {
  const [linkName, input, output] = third === undefined ? [undefined, first, second] : [first, second, third];
  const codec = linkName === undefined ? undefined : await load(linkName, "link", "quantizer");
  if (codec && isQuantizer(codec)) {
    refuseFlags("quantizer", { "--snr": flags.snr, "--gain": flags.gain });
    return decompress(codec, input, output);
  }
  const { file, sigmf } = await openSamples(input);
  const link = codec ?? linkOf(input, sigmf);
  const [power, samples] = flags.gain === "auto" ? await file.withPower() : [undefined, file.read()];
  const gain = flags.gain === "auto" ? gainFor(power, link, flags.snr) : (flags.gain ?? sigmf?.gain);
  // The latest range is held back, since the end of the input may explain it.
  let latest: ByteRange | undefined;
  const onLost = (range: ByteRange): void => {
    if (latest) complain(`lost ${describeRange(latest)}`);
    latest = range;
  };

  async function* decoded(): AsyncGenerator<Uint8Array> {
    yield* through(samples, decodeBytesStream({ link, snrDb: flags.snr, gain, onLost }));
    const isAllLost = latest?.start === 0 && latest.end === Infinity;
    // A partial sample is a cut if it cost some bytes, and otherwise means that this is not a file of samples.
    if (file.lengthFault && (isAllLost || !latest)) throw file.lengthFault;
    if (isAllLost) {
      const causes = `the noise is too strong, the samples are cut short or need --gain, or ${linkName ?? link.spec.type} is not the link that sent them`;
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
    .description("turn samples back into the file, or decompress samples with a quantizer")
    .usage("[options] [link] <noisy> <bytes>")
    .argument("<link>", `${LINK_HELP}; a SigMF recording may name its own`)
    .argument("<noisy>", "the samples, or - for standard input")
    .argument("[bytes]", "the file to write, or - for standard output")
    .option("--snr <dB>", "the channel's SNR (default: estimated from the samples)", parseDecibels)
    .option("--gain <factor>", 'what the samples were multiplied by; "auto" goes by their power', positiveOr("auto"))
    .addHelpText("after", SAMPLES_HELP)
    .addHelpText(
      "after",
      "\nExits with 0 if every byte came back. If not, it names the lost ranges, fills them with zeros\nand exits with 1. Misuse gives 2.",
    )
    .addHelpText(
      "after",
      "\nWith the spec of a quantizer for <link>, it reads what encode compressed and writes the samples.\nIf that is damaged or cut short, it writes no file and exits with 1.",
    )
    .addHelpText(
      "after",
      examples(
        "shapecode decode pas-ess noisy.f32 photo.jpg",
        "shapecode decode noisy.sigmf-meta photo.jpg",
        "shapecode decode quantizer.json signal.bin back.f32",
      ),
    )
    .action(decode);
}
