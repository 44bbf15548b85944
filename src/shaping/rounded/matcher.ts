import type { Matcher, Spec } from "../../core/kinds.js";
import { type BackendChoice, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher } from "../matcher.js";
import { indexLimbsOf } from "./build.js";
import { roundedDecode, roundedEncode } from "./kernels.js";
import { usedPmf } from "./pmf.js";
import { type Shape, tableBytesOf } from "./shape.js";
import { type Root, type RoundedTrellis, Row } from "./trellis.js";

/** What the matchers that number the words of a trellis have in common. */
export interface TrellisMatcher extends Matcher, OnBackend {
  /** The count at the root: the number of words, of which the first 2^k are sent. */
  readonly size: bigint;
  /** The memory that its table takes. */
  readonly tableBytes: number;
}

/** A shape, and a trellis that holds it. A larger one may take its place, so it is asked for at each use. */
export interface Built {
  readonly shape: Shape;
  readonly trellis: () => RoundedTrellis;
}

const origins = /* @__PURE__ */ new WeakMap<Matcher, { built: Built; root: Root }>();

/** The trellis and root of a matcher from `roundedMatcher`. */
export function originOf(matcher: Matcher): { built: Built; root: Root } | undefined {
  return origins.get(matcher);
}

export function countAt({ trellis }: Built, row: number, budget: number): bigint {
  return new Row(trellis()).select(row).countOf(budget);
}

export function sizeOf(built: Built): bigint {
  return countAt(built, built.shape.n, built.shape.levels - 1);
}

export function rootOf(shape: Shape, k: number): Root {
  return { budget: shape.levels - 1, indexLimbs: indexLimbsOf(shape), k, n: shape.n };
}

/** The matcher that sends the first 2^k words of a trellis, which must have that many. */
export function roundedMatcher<Extras extends object>(
  parts: { spec: Spec; built: Built; k: number; backend?: BackendChoice },
  extras: Extras,
): TrellisMatcher & Readonly<Extras> {
  const { spec, built, k } = parts;
  const { shape, trellis } = built;
  const backend = chooseBackend(roundedEncode.binary, parts.backend);
  const root = rootOf(shape, k);
  const matcher = createMatcher(
    {
      spec,
      n: shape.n,
      k,
      q: shape.weights.length,
      pmf: () => usedPmf(trellis(), root, shape.mantissaBits === Infinity && !shape.shift),
      encode: (blocks, symbols, bits) => roundedEncode[backend](blocks, symbols, bits, trellis(), root),
      decode: (blocks, bits, valid, symbols) => roundedDecode[backend](blocks, bits, valid, symbols, trellis(), root),
    },
    { ...extras, backend, size: sizeOf(built), tableBytes: tableBytesOf(shape) },
  );
  origins.set(matcher, { built, root });
  return matcher;
}
