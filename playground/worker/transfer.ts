import { type ByteRange, decodeBytesStream, encodeBytesStream, type StreamLink } from "shapecode/link";
import { passageOf } from "./channel.js";
import { linkOf } from "./link.js";

/** The next part of what came through. A lost range is told before the zeros that stand for it. */
export interface Delivery {
  bytes: Uint8Array;
  lost: ByteRange[];
}

/** Bytes go in a piece at a time, so that their samples never pile up. */
const PIECE_BYTES = 8192;
const REPORT_MS = 50;

function inPieces(bytes: Uint8Array): ReadableStream<Uint8Array> {
  let at = 0;
  return new ReadableStream({
    pull(output) {
      if (at < bytes.length) output.enqueue(bytes.subarray(at, (at += PIECE_BYTES)));
      else output.close();
    },
  });
}

/** Sends bytes through a link and its channel, and reports as many as went in. */
export async function transfer(
  { spec, snrDb, bytes }: { spec: string; snrDb: number; bytes: Uint8Array },
  report: (delivery: Delivery) => void,
): Promise<void> {
  const own = linkOf(spec);
  const { send, receive } = passageOf(own, snrDb);
  const link: StreamLink = { n: own.n, k: own.k, transmit: (bits) => send(bits).noisy, receive };
  const received = new Uint8Array(bytes.length);
  const lost: ByteRange[] = [];
  let [filled, reported, reportedAt] = [0, 0, 0];

  function flush(): void {
    report({ bytes: received.slice(reported, filled), lost: lost.splice(0) });
    [reported, reportedAt] = [filled, performance.now()];
  }
  function write(chunk: Uint8Array): void {
    received.set(chunk, filled);
    filled += chunk.length;
    if (performance.now() - reportedAt > REPORT_MS) flush();
  }
  // A receiver that loses the last frames cannot know the length, but the page does.
  const onLost = ({ start, end }: ByteRange): void => void lost.push({ start, end: Math.min(end, bytes.length) });

  await inPieces(bytes)
    .pipeThrough(encodeBytesStream({ link }))
    .pipeThrough(decodeBytesStream({ link, onLost }))
    .pipeTo(new WritableStream({ write }));
  filled = bytes.length;
  flush();
}
