import { createReadStream } from "node:fs";
import { concatenate } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { MAX_TEXT_MIB } from "../sim/json.js";
import { Failure, fileFailure } from "./failure.js";

export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

/** The bytes of a file, or of standard input for "-". */
export async function* readBytes(path: string, chunkBytes: number): AsyncGenerator<Uint8Array> {
  try {
    yield* path === "-" ? process.stdin : createReadStream(path, { highWaterMark: chunkBytes });
  } catch (error) {
    throw fileFailure("read", nameOf(path), error);
  }
}

/** Reads a whole file of text, and adds its name to any refusal. */
export async function parseFile<T>(path: string, parse: (bytes: Uint8Array) => T): Promise<T> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of readBytes(path, 2 ** 20)) {
    length += chunk.length;
    if (length > MAX_TEXT_MIB * 2 ** 20)
      throw new Failure(`${path} has over ${MAX_TEXT_MIB} MiB, too much for a spec, a matrix or results`);
    chunks.push(chunk);
  }
  try {
    return parse(concatenate<Uint8Array>(Uint8Array, chunks));
  } catch (error) {
    throw error instanceof ShapecodeError ? new Failure(`${path}: ${error.message}`) : error;
  }
}

/** Runs `source` through a web stream, taking no more than the reader does. */
export async function* through<In, Out>(
  source: AsyncIterable<In>,
  stream: TransformStream<In, Out>,
): AsyncGenerator<Out> {
  const iterator = source[Symbol.asyncIterator]();
  const input = new ReadableStream<In>({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  yield* input.pipeThrough(stream);
}
