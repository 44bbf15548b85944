import * as v from "valibot";
import { asFloats, countBlocks, type Numbers } from "../../core/arrays.js";
import { outOption } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Link, makeSpec, type Received, type ReceiveOptions } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { fromDecibels } from "../../core/math/portable.js";
import { decibels, flag, parseOptions, real } from "../../core/options.js";
import { sigmaFor } from "../../modem/awgn.js";
import { rayleighChannel } from "../../modem/fading/channel.js";
import { pilotBlockOption } from "../../modem/fading/pilots.js";
import type { OnBackend } from "../../wasm/backend.js";
import { type CodedLink, codedLinkOption, decodingOf } from "../coded-link.js";
import { receiver, transmitter } from "../slices.js";
import { FrameDemapper } from "./demapper.js";
import { insertPilots, pilotFrame } from "./frame.js";

export interface FadingLinkOptions {
  /** A `pasLink` or a `uniformLink`, each two of whose samples become a QAM symbol. */
  link: CodedLink;
  /** T, the complex symbols that share a gain. The first is the pilot. */
  blockLength: number;
  /** The pilot's power over that of the data, in dB. Default: 0. */
  pilotBoostDb?: number;
  /** Whether `measure` tells the receiver the gains. The pilots are sent all the same. Default: false. */
  knownGain?: boolean;
}

export interface FadingReceiveOptions extends ReceiveOptions {
  /** The gain of each block, as re and im. Without them, each is estimated from its pilot. */
  gains?: Numbers;
}

/** A link whose channel is Rayleigh block fading. `meanEnergy`, and so `snrDb`, includes the pilots. */
export interface FadingLink extends Link, OnBackend {
  readonly link: CodedLink;
  readonly blockLength: number;
  readonly knownGain: boolean;
  receive(samples: Numbers, options?: FadingReceiveOptions): Received;
}

export const fadingLinkOptions = v.strictObject({
  link: codedLinkOption(),
  blockLength: pilotBlockOption,
  pilotBoostDb: v.optional(real(-40, 40), 0),
  knownGain: v.optional(flag(), false),
});

const receiveOptions = v.strictObject({
  snrDb: v.optional(decibels()),
  gains: v.optional(v.unknown()),
  out: outOption,
});

function gainsFor(input: unknown, blocks: number): Float32Array {
  const gains = asFloats("gains", input);
  if (gains.length !== 2 * blocks) {
    const need = `re and im for each of the ${blocks} blocks`;
    throw new ShapecodeError("BAD_LENGTH", `gains must hold ${need}, got ${gains.length} values`);
  }
  return gains;
}

/**
 * Carries a link over Rayleigh block fading (Pikus, Sec. 4.3): its symbols are spread over blocks that each begin with
 * a pilot, and the demapper allows for the error of the estimated gain. A frame is whole blocks.
 * @throws ShapecodeError if the link's frames are not whole QAM symbols.
 * @example fadingLink({ link: uniformLink({ code: standardCode("wifi-1944-1/2"), ask: 4 }), blockLength: 10 }).n; // 1080
 */
export function fadingLink(options: FadingLinkOptions): FadingLink {
  const { link, ...given } = parseOptions("fadingLink", fadingLinkOptions, options);
  const { blockLength, pilotBoostDb, knownGain } = given;
  if (link.n % 2 !== 0) {
    throw new ShapecodeError("MISMATCH", `fadingLink: link.n must be even, to make QAM symbols, got ${link.n}`);
  }
  const frame = pilotFrame(link.n / 2, blockLength, Math.sqrt(2 * link.meanEnergy * fromDecibels(pilotBoostDb)));
  const { n, pilot } = frame;
  const { k } = link;
  const blocks = n / (2 * blockLength);
  const meanEnergy = (link.n * link.meanEnergy + blocks * pilot * pilot) / n;
  const demapper = lazy(() => new FrameDemapper(link, frame));

  function receive(input: Numbers, callOptions: FadingReceiveOptions = {}): Received {
    const { gains, ...others } = parseOptions("receive", receiveOptions, callOptions);
    const all = asFloats("samples", input);
    const known = gains === undefined ? undefined : gainsFor(gains, countBlocks("samples", all, n) * blocks);
    let passed = 0;
    return receiver({ n, k }, (frames, bits, samples, snrDb) => {
      const own = known?.subarray(passed, (passed += 2 * frames * blocks));
      const { llrs, heard } =
        snrDb === undefined
          ? demapper().demapBlind(samples, own)
          : demapper().demap(samples, (2 * meanEnergy) / fromDecibels(snrDb), own);
      const { valid, iterations } = decodingOf(link).decode(frames, bits, llrs);
      return { valid: valid.map((isValid, i) => isValid & heard[i]), iterations };
    })(all, others as ReceiveOptions);
  }

  return Object.freeze<FadingLink>({
    spec: makeSpec("fadingLink", { link: link.spec, ...given }),
    n,
    k,
    meanEnergy,
    link,
    blockLength,
    knownGain,
    backend: link.backend,
    transmit: transmitter({ n, k }, (_, samples, bits) => insertPilots(frame, samples, link.transmit(bits))),
    receive,
  });
}

export function isFaded(link: Link): link is FadingLink {
  return "blockLength" in link && "knownGain" in link;
}

/**
 * Sends frames through the fading and the noise that `key`, a list of safe integers, names, and receives them.
 * @param blind - Do not tell the receiver the SNR.
 */
export function passFaded(
  link: FadingLink,
  bits: Uint8Array,
  snrDb: number,
  key: readonly number[],
  blind = false,
): Received {
  const channel = rayleighChannel(link.blockLength, sigmaFor(link.meanEnergy, snrDb), key, link.backend);
  const { samples, gains } = channel.fade(link.transmit(bits));
  return link.receive(samples, { snrDb: blind ? undefined : snrDb, gains: link.knownGain ? gains : undefined });
}
