// Shaped check bits (Böcherer, Capacity-Achieving Probabilistic Shaping, Sec. 7.4.1). Blocks count from 0 here.
import * as v from "valibot";
import { blocksOf, indices } from "../../core/arrays.js";
import { hammingDistance } from "../../core/bits.js";
import { ShapecodeError } from "../../core/errors.js";
import { codecOption, type Matcher, type Received } from "../../core/kinds.js";
import { integer, parseOptions } from "../../core/options.js";
import { complementOf, Places } from "../../core/places.js";
import { type LdpcCode, ldpcCodeOption } from "../../ldpc/codes/code.js";
import { requireOnOff } from "../parity-shaping/binary-link.js";
import { type Channel, channelLlrs, limitingCrossover } from "./channel.js";
import { type OnOffLink, onOffLink, onOffLinkEntries, type OnOffLinkOptions } from "./on-off-link.js";
import { rejectGuesses, stageOf } from "./stage.js";

export interface BootstrapLinkOptions extends OnOffLinkOptions {
  /** Over 0 and 1, with a length of code.k. */
  matcher: Matcher;
  /** Blocks in a frame, the last included. */
  blocks: number;
  /** The code of the last block. It must be stronger than `code`, since its check bits go through the noise. */
  lastCode: LdpcCode;
  /** Over 0 and 1, with a length of lastCode.k. */
  lastMatcher: Matcher;
}

export interface BootstrapLink extends OnOffLink {
  readonly matcher: Matcher;
  readonly blocks: number;
  readonly lastCode: LdpcCode;
  readonly lastMatcher: Matcher;
}

export const bootstrapLinkOptions = v.strictObject({
  ...onOffLinkEntries,
  matcher: codecOption("matcher"),
  blocks: integer(1),
  lastCode: ldpcCodeOption(),
  lastMatcher: codecOption("matcher"),
});

const OWNER = "bootstrapLink";
const MAX_FRAME_LENGTH = 2 ** 24;

function requireFit({ code, matcher, blocks, lastCode, lastMatcher }: BootstrapLinkOptions): void {
  requireOnOff(OWNER, "matcher", matcher, code.k, "code.k");
  requireOnOff(OWNER, "lastMatcher", lastMatcher, lastCode.k, "lastCode.k");
  if (code.informationPositions.includes(-1)) {
    throw new ShapecodeError("MISMATCH", `${OWNER}: code must keep its whole message, and some of it is punctured`);
  }
  for (const [name, { k }] of Object.entries({ matcher, lastMatcher })) {
    if (k > code.n - code.k) continue;
    const need = `above the ${code.n - code.k} check bits of code, which it has to carry`;
    throw new ShapecodeError("MISMATCH", `${OWNER}: ${name}.k must be ${need}, got ${k}`);
  }
  const most = 1 + Math.floor((MAX_FRAME_LENGTH - lastCode.n) / code.k);
  if (blocks > most) {
    const need = `at most ${most}, for a frame of no more than ${MAX_FRAME_LENGTH} samples`;
    throw new ShapecodeError("TOO_LARGE", `${OWNER}: blocks must be ${need}, got ${blocks}`);
  }
}

/** `length` places in a row, in blocks of `size`. */
function runOf(start: number, length: number, size: number): Places {
  const places = indices(length);
  for (let i = 0; i < length; i++) places[i] += start;
  return new Places(places, size);
}

/**
 * A chain in which only the last block sends its check bits. Those of each other block lead the matcher's input in
 * the next, so they are shaped too. Blocks go out last first, and each one that is decoded gives the check bits of the
 * one that arrives next. `receive` is that of `sparseDenseLink`; a block that fails spoils the rest of its frame.
 * @throws ShapecodeError if a matcher does not fit its code, or takes no more bits than `code` has check bits.
 * @example bootstrapLink({ code, matcher, blocks: 10, lastCode, lastMatcher, durations: [1, 5] }).bitsPerDuration;
 */
export function bootstrapLink(options: BootstrapLinkOptions): BootstrapLink {
  const parsed = parseOptions(OWNER, bootstrapLinkOptions, options);
  requireFit(parsed);
  const { code, matcher, blocks, lastCode, lastMatcher } = parsed;
  const [stage, lastStage] = [stageOf(parsed, matcher), stageOf({ ...parsed, code: lastCode }, lastMatcher)];
  const [last, m] = [blocks - 1, code.n - code.k];
  const [n, k] = [last * code.k + lastCode.n, last * (matcher.k - m) + lastMatcher.k];
  const message = new Places(code.informationPositions, code.n);
  const parity = new Places(complementOf(code.informationPositions, code.n), code.n);
  const assumed = limitingCrossover(m, code.k);

  /** Where a block stands among the samples and the bits of a frame, and how its matcher's input divides. */
  function layoutOf(block: number): Record<"samples" | "bits" | "carried" | "fresh", Places> {
    const size = block === last ? lastMatcher.k : matcher.k;
    const carried = block === 0 ? 0 : m;
    return {
      samples: block === last ? runOf(0, lastCode.n, n) : runOf(n - (block + 1) * code.k, code.k, n),
      bits: runOf(block * (matcher.k - m) + carried, size - carried, k),
      carried: runOf(0, carried, size),
      fresh: runOf(carried, size - carried, size),
    };
  }

  function send(frames: number, samples: Float32Array, bits: Uint8Array): void {
    let checks: Uint8Array = new Uint8Array(0);
    for (let block = 0; block <= last; block++) {
      const [layout, own] = [layoutOf(block), block === last ? lastStage : stage];
      const input = layout.carried.scatter<Uint8Array>(checks, new Uint8Array(frames * own.k));
      const words = own.encode(layout.fresh.scatter(layout.bits.gather(bits), input));
      layout.samples.scatter(new Float32Array(block === last ? words : message.gather(words)), samples);
      if (block < last) checks = parity.gather(words);
    }
  }

  /** Decodes the messages in `samples`, with their check bits as certain, for the frames that are `alive`. */
  function receiveMessages(samples: Float32Array, checks: Uint8Array, alive: Uint8Array, channel: Channel): Received {
    const heard = channelLlrs(samples, code.k, channel, assumed);
    const known = new Float32Array(checks.length);
    for (let i = 0; i < known.length; i++) known[i] = (0.5 - checks[i]) * Infinity;
    const llrs = parity.scatter(known, message.scatter(heard, new Float32Array(alive.length * code.n)));
    // A spoilt frame gets the zero word, which costs no iterations.
    alive.forEach((flag, frame) => flag || blocksOf(llrs, code.n, frame).fill(Infinity));
    const decoded = stage.decode(llrs);
    rejectGuesses(decoded.valid, heard, matcher.k - m);
    // Certainty saturates in a decoder, so it can be outvoted.
    const found = parity.gather(decoded.word);
    const agrees = (frame: number): boolean =>
      hammingDistance(blocksOf(found, m, frame), blocksOf(checks, m, frame)) === 0;
    return { ...decoded, valid: decoded.valid.map((flag, frame) => flag & alive[frame] & Number(agrees(frame))) };
  }

  function recover(frames: number, bits: Uint8Array, samples: Float32Array, channel: Channel): Omit<Received, "bits"> {
    const iterations = new Int32Array(frames);
    let [checks, valid]: Uint8Array[] = [];
    for (let block = last; block >= 0; block--) {
      const layout = layoutOf(block);
      const own = layout.samples.gather(samples);
      const received = block === last ? lastStage.receive(own, channel) : receiveMessages(own, checks, valid, channel);
      layout.bits.scatter(layout.fresh.gather(received.bits), bits);
      [checks, valid] = [layout.carried.gather(received.bits), received.valid];
      received.iterations.forEach((count, frame) => (iterations[frame] += count));
    }
    return { valid, iterations };
  }

  const ones = last * code.k * matcher.pmf[1] + lastStage.ones;
  const specs = { matcher: matcher.spec, blocks, lastCode: lastCode.spec, lastMatcher: lastMatcher.spec };
  const link = onOffLink(OWNER, parsed, { n, k, ones, backend: stage.backend, send, recover }, specs);
  return Object.freeze({ ...link, matcher, blocks, lastCode, lastMatcher });
}
