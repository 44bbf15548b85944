// The channel that a link was made for, as in `measure`, but with the samples in view.
import type { Link, Numbers } from "shapecode";
import type { Received } from "shapecode/link";
import { awgnChannel, blockFadingChannel } from "shapecode/modem";
import { isFaded, isInterfered } from "./link.js";
import { randomBits, randomSeed } from "./random.js";

export interface Passage {
  /** The samples as they leave the sender, and as they reach the receiver. */
  send: (bits: Numbers) => { sent: Float32Array; noisy: Float32Array };
  /** Takes the noisy samples in the order in which they were sent. */
  receive: (noisy: Numbers) => Received;
}

const amplitudeOf = ({ meanEnergy }: Link, decibels: number): number => Math.sqrt(meanEnergy * 10 ** (decibels / 10));

export function passageOf(link: Link, snrDb: number): Passage {
  const noise = { sigma: amplitudeOf(link, -snrDb), seed: randomSeed() };
  const channel = isFaded(link) ? blockFadingChannel({ ...noise, blockLength: link.blockLength }) : awgnChannel(noise);

  function send(bits: Numbers): ReturnType<Passage["send"]> {
    if (!isInterfered(link)) {
      const sent = link.transmit(bits);
      return { sent, noisy: channel.transmit(sent) };
    }
    const interference = Int8Array.from(randomBits((bits.length / link.k) * link.n), (bit) => 2 * bit - 1);
    const amplitude = amplitudeOf(link, link.interferenceDb);
    const sent = link.transmit(bits, { interference });
    return { sent, noisy: channel.transmit(sent.map((sample, i) => sample + amplitude * interference[i])) };
  }

  if (!isFaded(link) || !link.knownGain) return { send, receive: (noisy) => link.receive(noisy, { snrDb }) };
  // A channel with the same seed draws the same gains.
  const twin = blockFadingChannel({ ...noise, blockLength: link.blockLength });
  return { send, receive: (noisy) => link.receive(noisy, { snrDb, gains: twin.fade(noisy).gains }) };
}
