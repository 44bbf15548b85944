import type { Command } from "commander";
import { encodeBytesStream } from "../../link/bytes/encode.js";
import { examples, LINK_HELP } from "../arguments.js";
import { readBytes, through } from "../input.js";
import { load } from "../load.js";
import { writeOutput } from "../output.js";

async function encode(linkName: string, input: string, output: string): Promise<void> {
  const link = await load(linkName, "link");
  await writeOutput(output, through(readBytes(input, 2 ** 16), encodeBytesStream({ link })));
}

export function addEncode(program: Command): void {
  program
    .command("encode")
    .description("turn a file into samples (little-endian float32)")
    .argument("<link>", LINK_HELP)
    .argument("<bytes>", "the file to send, or - for standard input")
    .argument("<samples>", "the file to write, or - for standard output")
    .addHelpText(
      "after",
      examples("shapecode encode pas-ess photo.jpg photo.f32", "tar c docs | shapecode encode link.json - docs.f32"),
    )
    .action(encode);
}
