import type { IncomingMessage } from "node:http";

/** Ends a request with a status and a line of text. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** A piece of bytes becomes some twenty times as many of samples, so pieces are kept small. */
const PIECE_BYTES = 2 ** 14;

/** The limit holds for a body of unstated length too. */
export async function* bodyOf(request: IncomingMessage, maxBytes: number): AsyncGenerator<Uint8Array> {
  const tooLarge = new Refusal(413, `a body may have at most ${maxBytes} bytes`);
  if (Number(request.headers["content-length"]) > maxBytes) throw tooLarge;
  let length = 0;
  // Left open on a refusal, so that the answer can still be sent.
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((length += chunk.length) > maxBytes) throw tooLarge;
    yield chunk;
  }
}

export async function* inPieces(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
  }
}

/** The network cuts bytes anywhere, also inside a sample. */
export async function* samplesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Float32Array> {
  let rest = new Uint8Array(0);
  for await (const chunk of chunks) {
    const bytes = new Uint8Array(Buffer.concat([rest, chunk]));
    rest = bytes.slice(bytes.length & ~3);
    yield new Float32Array(bytes.buffer, 0, bytes.length >> 2);
  }
}

export async function* bytesOf(chunks: AsyncIterable<Float32Array>): AsyncGenerator<Uint8Array> {
  for await (const { buffer, byteOffset, byteLength } of chunks) yield new Uint8Array(buffer, byteOffset, byteLength);
}

/** Node 20 has `ReadableStream.from`, which TypeScript's DOM types lack. */
export const streamOf = <T>(chunks: AsyncIterable<T>): ReadableStream<T> =>
  (ReadableStream as unknown as { from(chunks: AsyncIterable<T>): ReadableStream<T> }).from(chunks);
