import * as v from "valibot";
import { asDoubles, asIntegers, asSymbols, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOf, outOption } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import { flag, integer, oneOf, parseOptions } from "../../core/options.js";
import { type Backend, type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { shiftMap, type ShiftShape, trustZeros, unshift } from "./shift.js";
import { mirror, OVERLAY_OFFSET, swapEstimate, swapMap } from "./swap.js";
import { type Election, shiftVote } from "./vote.js";

const mapKinds = ["swap", "shift", "overlay"] as const;

export type MapKind = (typeof mapKinds)[number];

export interface DistancePreservingMapOptions extends BackendOption {
  /**
   * `"swap"` (q a power of two) reads each bit from one entry, so errors stay where they fall. `"shift"` takes any q,
   * and suits erasures; that it preserves distance for q >= 4 is a conjecture. `"overlay"` (q = 2) uses the tones that
   * a swap word of 3 more bits leaves idle.
   */
  kind: MapKind;
  /** The digits are below q, which is at most 256. */
  q: number;
  /** Digits in a word. The word has at most 2^22 entries. */
  digits: number;
}

/** These affect only the shift map with q = 2 or 3, where by default all earlier unerased entries vote on a digit. */
export interface EstimateOptions {
  /** Only this many vote: the nearest, or with `reliability` the most reliable. */
  votes?: number;
  /** A number for each received entry, larger being better. Unless `votes` is given, only the best one votes. */
  reliability?: Numbers;
  /** Trust every unerased entry: one vote is enough, and a 0 settles all digits from its own on, erased or not. */
  erasuresOnly?: boolean;
}

export interface DistancePreservingMap extends OnBackend {
  readonly kind: MapKind;
  readonly q: number;
  readonly digits: number;
  /** Entries in a word. */
  readonly n: number;
  /** The entries are below this: n, or n + 3 for an overlay. */
  readonly tones: number;
  /** Takes any whole number of words. */
  map(digits: Numbers, options?: Reuse<Int32Array>): Int32Array;
  /** Gives -1 for a digit that cannot be told. Any received value that is no tone is an erasure. */
  estimate(received: Numbers, options?: EstimateOptions & Reuse<Int32Array>): Int32Array;
}

const MAX_LENGTH = 2 ** 22;
/** Comparisons for one word, if only some entries vote. */
const MAX_BALLOTS = 2 ** 31;

export const mapEntries = {
  kind: oneOf(mapKinds),
  q: integer(2, 256),
  digits: integer(1, MAX_LENGTH),
  backend: backendOption,
};

export const estimateEntries = {
  votes: v.optional(integer(1)),
  reliability: v.optional(v.unknown()),
  erasuresOnly: v.optional(flag()),
};

const schema = v.strictObject(mapEntries);
const estimateSchema = v.strictObject({ ...estimateEntries, out: outOption });

/** The two directions of a map, on input that has been checked. */
interface Loops {
  map(blocks: number, words: Int32Array, digits: Uint8Array): void;
  estimate(
    blocks: number,
    digits: Int32Array,
    received: Int32Array,
    options: v.InferOutput<typeof estimateSchema>,
  ): void;
}

function swapLoops({ digits, width, n }: ShiftShape, isOverlay: boolean, backend: Backend): Loops {
  const shape = { digits, width };
  return {
    map(blocks, words, input) {
      swapMap[backend](blocks, words, input, shape);
      if (isOverlay) mirror(words, n);
    },
    estimate(blocks, estimates, received) {
      swapEstimate[backend](blocks, estimates, isOverlay ? mirror(received.slice(), n) : received, shape);
    },
  };
}

function shiftLoops(shape: ShiftShape, backend: Backend): Loops {
  const { q, n } = shape;
  // Kept from call to call, since the heap caches each table that it sees.
  let election: Election = { q, n, votes: n, byReliability: false };
  return {
    map(_, words, input) {
      shiftMap(words, input, shape);
    },
    estimate(blocks, estimates, received, options) {
      if (q > 3) {
        unshift(estimates, received, shape);
        return;
      }
      const byReliability = options.reliability !== undefined;
      const reliability = asDoubles("reliability", byReliability ? options.reliability : []);
      if (byReliability && reliability.length !== received.length) {
        const need = `${received.length} values, one for each received`;
        throw new ShapecodeError("BAD_LENGTH", `reliability must have ${need}, got ${reliability.length}`);
      }
      const votes = Math.min(n, options.votes ?? (byReliability || options.erasuresOnly ? 1 : n));
      if (votes < n && votes * n > MAX_BALLOTS) {
        const need = `at most ${Math.floor(MAX_BALLOTS / n)} at this length, or left out so that all vote`;
        throw new ShapecodeError("TOO_LARGE", `estimate: votes must be ${need}, got ${votes}`);
      }
      if (votes !== election.votes || byReliability !== election.byReliability) {
        election = { q, n, votes, byReliability };
      }
      shiftVote[backend](blocks, estimates, received, reliability, election);
      if (options.erasuresOnly) trustZeros(estimates, received, shape);
    },
  };
}

function shapeOf(kind: MapKind, q: number, digits: number): ShiftShape {
  if (kind === "overlay" ? q !== 2 : kind === "swap" && (q & (q - 1)) !== 0) {
    const need = kind === "swap" ? "a power of two" : "2";
    throw new ShapecodeError("OUT_OF_RANGE", `distancePreservingMap: q must be ${need} for "${kind}", got ${q}`);
  }
  const width = 32 - Math.clz32(q - 1);
  const extra = kind === "shift" ? q - width : 1;
  const most = Math.floor((MAX_LENGTH - extra) / width);
  if (digits > most) {
    throw new ShapecodeError("TOO_LARGE", `distancePreservingMap: at most ${most} digits fit q = ${q}, got ${digits}`);
  }
  return { q, digits, width, n: width * digits + extra };
}

/**
 * A map from digits to permutations that brings no two words closer in Hamming distance, and a cheap estimator of the
 * digits from a noisy word (Chee and Purkayastha). Correction is left to an outer code: see `distancePreservingCode`.
 * @throws ShapecodeError if `q` does not suit `kind`.
 * @example distancePreservingMap({ kind: "swap", q: 2, digits: 4 }).map([1, 1, 0, 1]); // Int32Array [1, 2, 0, 4, 3]
 */
export function distancePreservingMap(options: DistancePreservingMapOptions): DistancePreservingMap {
  const { kind, q, digits, backend: choice } = parseOptions("distancePreservingMap", schema, options);
  const shape = shapeOf(kind, q, digits);
  const { n } = shape;
  const backend = chooseBackend(swapMap.binary, choice);
  const loops = kind === "shift" ? shiftLoops(shape, backend) : swapLoops(shape, kind === "overlay", backend);
  return Object.freeze<DistancePreservingMap>({
    kind,
    q,
    digits,
    n,
    tones: kind === "overlay" ? n + OVERLAY_OFFSET : n,
    backend,
    map(values, callOptions) {
      const input = asSymbols("digits", values, q);
      const [blocks, words] = blockCall("digits", input, [digits, n], Int32Array, outOf("map", callOptions));
      loops.map(blocks, words, input);
      return words;
    },
    estimate(values, callOptions = {}) {
      const given = parseOptions("estimate", estimateSchema, callOptions);
      const received = asIntegers("received", values);
      const [blocks, estimates] = blockCall("received", received, [n, digits], Int32Array, given.out);
      loops.estimate(blocks, estimates, received, given);
      return estimates;
    },
  });
}
