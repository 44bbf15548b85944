// POST /encode/<preset> turns bytes into float32 samples, and POST /decode/<preset> turns them back. Both stream, and
// the work runs in a pool, so the event loop only frames and copies.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { ShapecodeError } from "shapecode";
import { decodeBytesStream, encodeBytesStream } from "shapecode/link";
import { type PooledCodec, presets, type WorkerPool } from "shapecode/sim";
import { bodyOf, bytesOf, inPieces, Refusal, samplesOf, streamOf } from "./body.js";

export interface Limits {
  maxBodyBytes: number;
  /** Each holds a few megabytes at most, so this bounds the memory. */
  maxRequests: number;
}

/** A client that neither sends nor reads for this long loses its place. */
const IDLE_MS = 30_000;

function answer(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "content-type": "text/plain; charset=utf-8", connection: "close" }).end(`${text}\n`);
}

function fail(response: ServerResponse, error: unknown): void {
  // Once output has left, only a broken stream can tell the client that it is not whole.
  if (response.headersSent || response.destroyed) response.destroy();
  else if (error instanceof Refusal) answer(response, error.status, error.message);
  else if (error instanceof ShapecodeError && error.code === "DATA_LOST") answer(response, 422, "some bytes were lost");
  else answer(response, 500, "the codec failed");
}

export function createService(pool: WorkerPool, { maxBodyBytes, maxRequests }: Limits): Server {
  const links = new Map<string, Promise<PooledCodec<"link">>>();
  let requests = 0;

  // Only presets: a spec from a client could ask for a table of half a gigabyte.
  function linkFor(name: string): Promise<PooledCodec<"link">> {
    const link = links.get(name) ?? pool.open(name);
    links.set(name, link);
    return link;
  }

  async function convert(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, way, name] = /^\/(encode|decode)\/([\w-]+)$/.exec(request.url ?? "") ?? [];
    if (request.method !== "POST" || !Object.hasOwn(presets, name)) {
      throw new Refusal(
        404,
        `POST to /encode/<preset> or /decode/<preset>, with one of ${Object.keys(presets).join(", ")}`,
      );
    }
    if (requests > maxRequests) throw new Refusal(503, "too many requests; try again");
    const [link, body] = [await linkFor(name), bodyOf(request, maxBodyBytes)];
    const output =
      way === "encode"
        ? bytesOf(streamOf(inPieces(body)).pipeThrough(encodeBytesStream({ link })))
        : streamOf(samplesOf(body)).pipeThrough(decodeBytesStream({ link }));
    // The status waits for the first piece, so that a request that fails at once gets a proper answer.
    const pieces = output[Symbol.asyncIterator]();
    const first = await pieces.next();
    response.setHeader("content-type", "application/octet-stream");
    if (!first.done) response.write(first.value);
    await pipeline(pieces, response);
  }

  const server = createServer((request, response) => {
    if (request.url === "/health") {
      response.end(JSON.stringify({ requests, pending: pool.pending, residentBytes: process.memoryUsage.rss() }));
      return;
    }
    requests++;
    convert(request, response)
      .catch((error: unknown) => fail(response, error))
      .finally(() => requests--);
  });
  return server.setTimeout(IDLE_MS);
}
