import { passageOf } from "./channel.js";
import { linkOf } from "./link.js";
import { randomBits } from "./random.js";

export interface Burst {
  /** How often each level was sent. */
  levels: Map<number, number>;
  noisy: Float32Array;
  frames: number;
  frameErrors: number;
}

/** Few enough that the page follows the slider. */
const SAMPLES = 8192;

/** Sends a few frames of random data. */
export function burst({ spec, snrDb }: { spec: string; snrDb: number }): Burst {
  const link = linkOf(spec);
  const { send, receive } = passageOf(link, snrDb);
  const frames = Math.ceil(SAMPLES / link.n);
  const bits = randomBits(frames * link.k);
  const { sent, noisy } = send(bits);

  const levels = new Map<number, number>();
  for (const level of sent) levels.set(level, (levels.get(level) ?? 0) + 1);
  const wrongFrames = new Set<number>();
  receive(noisy).bits.forEach((bit, i) => {
    if (bit !== bits[i]) wrongFrames.add(Math.floor(i / link.k));
  });
  return { levels, noisy, frames, frameErrors: wrongFrames.size };
}
