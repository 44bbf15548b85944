import * as v from "valibot";
import { asBits, asSymbols, concatenate, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { codecOption, type Decoded, type Matcher } from "../../core/kinds.js";
import { parseOptions } from "../../core/options.js";
import { originOf } from "./matcher.js";
import type { Root, RoundedTrellis } from "./trellis.js";
import { Deshaper, Shaper } from "./walkers.js";

export interface EssStreamOptions {
  /** A `bandEss`, an `enumerativeMatcher`, or an `ess` with `mantissaBits`. */
  matcher: Matcher;
}

const schema = v.strictObject({ matcher: codecOption("matcher") });

function parseStream(owner: string, options: EssStreamOptions): [Matcher, RoundedTrellis, Root] {
  const { matcher } = parseOptions(owner, schema, options);
  const origin = originOf(matcher);
  if (origin) return [matcher, origin.built.trellis(), origin.root];
  const need = "a bandEss, an enumerativeMatcher or an ess with mantissaBits";
  throw new ShapecodeError("MISMATCH", `${owner}: matcher must be ${need}, got another matcher`);
}

/** A chunk as the end of an open block, the whole blocks after it, and the start of another. Any may be empty. */
function cut(chunk: Uint8Array, size: number, wanted: number): [Uint8Array, Uint8Array, Uint8Array] {
  const from = Math.min(chunk.length, wanted % size);
  const to = chunk.length - ((chunk.length - from) % size);
  return [chunk.subarray(0, from), chunk.subarray(from, to), chunk.subarray(to)];
}

function requireBlockEnd(owner: string, name: string, size: number, wanted: number): void {
  if (wanted === size) return;
  const problem = `${name} must be whole blocks of ${size} values, and the last has ${size - wanted}`;
  throw new ShapecodeError("BAD_LENGTH", `${owner}: ${problem}`);
}

/**
 * `matcher.encode` as a web stream. Bits go in, in pieces of any length, and each symbol comes out as soon as the
 * bits under its counts have come. With a shift-based `bandEss`, memory does not depend on n.
 * @throws ShapecodeError for another kind of matcher, and from the stream if it ends inside a block.
 * @example bits.pipeThrough(essEncoderStream({ matcher }));
 */
export function essEncoderStream(options: EssStreamOptions): TransformStream<Numbers, Uint8Array> {
  const [matcher, trellis, root] = parseStream("essEncoderStream", options);
  let shaper = new Shaper(trellis, root);

  function walk(bits: Uint8Array): Uint8Array {
    const symbols = shaper.push(bits);
    if (shaper.wanted === 0) shaper = new Shaper(trellis, root);
    return symbols;
  }

  return new TransformStream({
    transform(chunk, controller) {
      const [end, blocks, start] = cut(asBits("chunk", chunk), root.k, shaper.wanted);
      const symbols = concatenate(Uint8Array, [walk(end), matcher.encode(blocks), walk(start)]);
      if (symbols.length > 0) controller.enqueue(symbols);
    },
    flush: () => requireBlockEnd("essEncoderStream", "bits", root.k, shaper.wanted),
  });
}

/**
 * `matcher.decode` as a web stream. Symbols go in, in pieces of any length, and bits come out once no carry can
 * change them. Each piece has a `valid` flag for every block that ends in it. A block that is not valid gives k bits
 * too, but some have left before that is known, so they need not be zeros.
 * @throws ShapecodeError for another kind of matcher, and from the stream if it ends inside a block.
 * @example for await (const { bits, valid } of symbols.pipeThrough(essDecoderStream({ matcher }))) use(bits, valid);
 */
export function essDecoderStream(options: EssStreamOptions): TransformStream<Numbers, Decoded> {
  const [matcher, trellis, root] = parseStream("essDecoderStream", options);
  let deshaper = new Deshaper(trellis, root);

  function walk(symbols: Uint8Array): Decoded {
    const bits = deshaper.push(symbols);
    if (deshaper.wanted > 0) return { bits, valid: new Uint8Array(0) };
    const valid = Uint8Array.of(Number(deshaper.isValid));
    deshaper = new Deshaper(trellis, root);
    return { bits, valid };
  }

  return new TransformStream({
    transform(chunk, controller) {
      const [end, blocks, start] = cut(asSymbols("chunk", chunk, trellis.q), root.n, deshaper.wanted);
      const parts = [walk(end), matcher.decode(blocks), walk(start)];
      const joined = (field: keyof Decoded): Uint8Array =>
        concatenate(
          Uint8Array,
          parts.map((part) => part[field]),
        );
      const piece = { bits: joined("bits"), valid: joined("valid") };
      if (piece.bits.length + piece.valid.length > 0) controller.enqueue(piece);
    },
    flush: () => requireBlockEnd("essDecoderStream", "symbols", root.n, deshaper.wanted),
  });
}
