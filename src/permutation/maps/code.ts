import * as v from "valibot";
import { asBits, asIntegers, countBlocks, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOption } from "../../core/calls.js";
import { createCodebook } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import { type DataCodebook, type Decoded, makeSpec } from "../../core/kinds.js";
import { integer, parseOptions, requireOneOf } from "../../core/options.js";
import { bchCode } from "../../fec/bch/code.js";
import type { FskRule } from "../../modem/power-line/detect.js";
import type { BackendOption, OnBackend } from "../../wasm/backend.js";
import {
  type DistancePreservingMap,
  distancePreservingMap,
  estimateEntries,
  type EstimateOptions,
  mapEntries,
  type MapKind,
} from "./map.js";
import { isSameWord, type OuterCode, outerOption, rankingOf } from "./outer.js";

export interface DistancePreservingCodeOptions extends BackendOption {
  kind: MapKind;
  /** The digits are below q: 2, 3 or 4 with `distance`. Default: that of `outer`. */
  q?: number;
  /** Digits in a word; with `distance`, coprime to q. Default: the n of `outer`. */
  digits?: number;
  /** The outer code is the `bchCode` of this designed distance. Give this or `outer`. */
  distance?: number;
  outer?: OuterCode;
}

export interface DistancePreservingCode extends DataCodebook<Int32Array>, OnBackend {
  /** As in every codebook, the size of the words' alphabet: the number of tones. The digits' is `map.q`. */
  readonly q: number;
  readonly map: DistancePreservingMap;
  readonly outer: OuterCode;
  /** The rule of `fskDetect` that was made for this map. */
  readonly rule: FskRule;
  decode(received: Numbers, options?: EstimateOptions & Reuse<Uint8Array>): Decoded;
}

const OWNER = "distancePreservingCode";

export const distancePreservingCodeOptions = v.strictObject({
  ...mapEntries,
  q: v.optional(mapEntries.q),
  digits: v.optional(mapEntries.digits),
  distance: v.optional(integer(1)),
  outer: v.optional(outerOption()),
});

const decodeSchema = v.strictObject({ ...estimateEntries, out: outOption });

function partsOf(options: v.InferOutput<typeof distancePreservingCodeOptions>): [DistancePreservingMap, OuterCode] {
  const { kind, distance, outer, backend, q = outer?.q, digits = outer?.n } = options;
  requireOneOf(OWNER, { distance, outer });
  if (q === undefined || digits === undefined) {
    throw new ShapecodeError("INVALID_OPTION", `${OWNER}: ${q === undefined ? "q" : "digits"} is required`);
  }
  if (outer && (outer.n !== digits || (outer.q ?? q) > q)) {
    const got = `${outer.n} below ${outer.q ?? q}`;
    throw new ShapecodeError("MISMATCH", `${OWNER}: outer must give ${digits} digits below ${q}, got ${got}`);
  }
  const map = distancePreservingMap({ kind, q, digits, backend });
  return [map, outer ?? bchCode({ q, n: digits, distance: Number(distance), backend })];
}

/** A caller's own code may give anything. */
function requireLength(what: string, values: Numbers, length: number): Numbers {
  if (values.length === length) return values;
  throw new ShapecodeError("MISMATCH", `${OWNER}: outer must give ${length} ${what} here, got ${values.length}`);
}

/**
 * A permutation code: a distance-preserving map over a BCH code or one of your own (Chee and Purkayastha). Over BCH,
 * "swap" and "overlay" correct any word with 2 errors + erasures < distance. "shift" with q = 2 or 3 corrects fewer
 * erasures than the distance, and promises nothing for errors; with q = 4 it promises nothing at all.
 * @throws ShapecodeError if the map or the BCH code does not exist, or `outer` does not fit the map.
 * @example distancePreservingCode({ kind: "swap", q: 2, digits: 255, distance: 9 }); // n = 256, k = 223
 */
export function distancePreservingCode(options: DistancePreservingCodeOptions): DistancePreservingCode {
  const given = parseOptions(OWNER, distancePreservingCodeOptions, options);
  const [map, outer] = partsOf(given);
  const { kind, q, digits, n, backend } = map;
  const { k } = outer;
  const ranking = rankingOf(outer);

  const data: Pick<DistancePreservingCode, "encode" | "decode"> = {
    encode(input, callOptions) {
      const bits = asBits("bits", input);
      const blocks = countBlocks("bits", bits, k);
      return map.map(requireLength("digits", outer.encode(bits), blocks * digits), callOptions);
    },
    decode(input, callOptions = {}) {
      const { out, ...estimator } = parseOptions("decode", decodeSchema, callOptions);
      const received = asIntegers("received", input);
      const [blocks, bits] = blockCall("received", received, [n, k], Uint8Array, out);
      const decoded = outer.decode(map.estimate(received, estimator as EstimateOptions));
      bits.set(requireLength("bits", decoded.bits, bits.length));
      return { bits, valid: new Uint8Array(requireLength("flags", decoded.valid, blocks)) };
    },
  };

  return createCodebook(
    {
      spec: makeSpec(OWNER, { kind, q, digits, distance: given.distance, outer: given.outer?.spec }),
      n,
      size: ranking.size,
      rank(word) {
        const estimates = map.estimate(word);
        return !estimates.includes(-1) && isSameWord(map.map(estimates), word) ? ranking.rank(estimates) : undefined;
      },
      unrank: (index) => map.map(ranking.unrank(index)),
    },
    { q: map.tones, k, map, outer, backend, rule: kind === "shift" ? ("single" as const) : kind },
    data,
  );
}
