import * as v from "valibot";
import { allocate, asFloats, blocksOf, type Numbers, type Reuse } from "../../core/arrays.js";
import { hammingDistance } from "../../core/bits.js";
import { blockCall, outOf } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Code, codecOption, type Received } from "../../core/kinds.js";
import { integer, parseOptions, type Schema } from "../../core/options.js";
import { complementOf, Places } from "../../core/places.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { type CheckColumns, MAX_LENGTH, orderedStatistics } from "./kernel.js";

export interface OrderedStatisticsDecoderOptions extends BackendOption {
  /** Any linear binary code of up to 4096 bits that sends its whole message. */
  code: Code;
  /** The most errors among the k most reliable bits that are corrected. Order k is maximum likelihood. Default: 2. */
  order?: number;
}

export interface OrderedStatisticsDecoded extends Received {
  /** The n decisions of each frame, which always make a word of the code. */
  word: Uint8Array;
}

export interface OrderedStatisticsDecoder extends OnBackend {
  readonly n: number;
  readonly k: number;
  readonly order: number;
  /**
   * A frame is valid unless its erasures leave more than one word. That does not show errors: a message that must be
   * right needs a checksum. `iterations` is always 1.
   */
  decode(llrs: Numbers, options?: Reuse<Uint8Array>): OrderedStatisticsDecoded;
}

/** For one frame, should no bound cut the search short: about a minute. */
const MAX_PATTERNS = 2 ** 31;

export const orderOption: Schema<number> = v.optional(integer(0), 2);

const schema = v.strictObject({ code: codecOption("code"), order: orderOption, backend: backendOption });

/** `order` cut down to k. @param others - How many other values a place is tried with. */
export function usableOrder(owner: string, k: number, order: number, others = 1): number {
  for (let flips = 1, patterns = 1, total = 1; flips <= Math.min(order, k); flips++) {
    total += patterns *= (others * (k - flips + 1)) / flips;
    if (total > MAX_PATTERNS) {
      throw new ShapecodeError("TOO_LARGE", `${owner}: order can be at most ${flips - 1} for k = ${k}, got ${order}`);
    }
  }
  return Math.min(order, k);
}

/** The words of the messages that have a single 1. */
export function generatorOf(owner: string, code: Code): Uint8Array[] {
  const { n, k } = code;
  if (n > MAX_LENGTH) {
    throw new ShapecodeError("TOO_LARGE", `${owner}: a code can have at most ${MAX_LENGTH} bits here, got ${n}`);
  }
  const units = new Uint8Array(k * k);
  for (let i = 0; i < k; i++) units[i * k + i] = 1;
  const words = code.encode(units);
  return Array.from({ length: k }, (_, i) => blocksOf(words, n, i));
}

export function requireWholeMessage(owner: string, code: Code): void {
  if (code.informationPositions.includes(-1)) {
    throw new ShapecodeError("MISMATCH", `${owner}: a code must send its whole message, got one that punctures it`);
  }
}

/** One check for each parity bit. */
export function checkColumns(owner: string, code: Code): CheckColumns {
  requireWholeMessage(owner, code);
  const { n, k, informationPositions } = code;
  const rows = generatorOf(owner, code);
  const parity = complementOf(informationPositions, n);
  const words = Math.ceil(parity.length / 32);
  const columns = new Int32Array(n * words);
  const allRows = new Uint8Array(n);
  for (const row of rows) for (let i = 0; i < n; i++) allRows[i] ^= row[i];
  if (hammingDistance(allRows, code.encode(new Uint8Array(k).fill(1))) > 0) {
    throw new ShapecodeError(
      "MISMATCH",
      `${owner}: a code must be linear and binary, got a ${code.spec.type} that is not`,
    );
  }
  parity.forEach((position, check) => {
    columns[position * words + (check >> 5)] = 1 << check;
    rows.forEach((row, i) => (columns[informationPositions[i] * words + (check >> 5)] |= row[position] << check));
  });
  return { columns, n, words };
}

/**
 * Soft decoding of any short binary code by ordered statistics (Fossorier and Lin). An order near a quarter of the
 * minimum distance comes close to maximum likelihood. An LLR is ln(P(0) / P(1)), on any scale; huge and infinite ones
 * saturate, and 0 and NaN are erasures.
 * @throws ShapecodeError if the code is too long or not linear, or `order` would try more than 2^31 patterns a frame.
 * @example const { bits } = orderedStatisticsDecoder({ code: extendedBchCode({ n: 128, k: 78 }), order: 3 }).decode(llrs);
 */
export function orderedStatisticsDecoder(options: OrderedStatisticsDecoderOptions): OrderedStatisticsDecoder {
  const { code, ...given } = parseOptions("orderedStatisticsDecoder", schema, options);
  const { n, k } = code;
  const table = checkColumns("orderedStatisticsDecoder", code);
  const order = usableOrder("orderedStatisticsDecoder", k, given.order);
  const backend = chooseBackend(orderedStatistics.binary, given.backend);
  const message = new Places(code.informationPositions, n);
  return Object.freeze<OrderedStatisticsDecoder>({
    n,
    k,
    order,
    backend,
    decode(input, callOptions) {
      const llrs = asFloats("llrs", input);
      const [frames, bits] = blockCall("llrs", llrs, [n, k], Uint8Array, outOf("decode", callOptions));
      const [word, valid] = [allocate(Uint8Array, frames * n), new Uint8Array(frames)];
      orderedStatistics[backend](frames, word, valid, llrs, table, order);
      return { bits: message.gather(word, bits), valid, iterations: new Int32Array(frames).fill(1), word };
    },
  });
}
