import * as v from "valibot";
import { asBits, concatenate, type Numbers } from "../../core/arrays.js";
import { parseOptions } from "../../core/options.js";
import { type Parse, parses, type PrefixFreeMatcher } from "./parser.js";

export interface PrefixFreeStreamOptions {
  /** From `prefixFreeMatcher`, `vlmMatcher`, `runLengthMatcher` or `franaszekMatcher`. */
  matcher: PrefixFreeMatcher;
}

const schema = v.strictObject({
  matcher: v.custom<PrefixFreeMatcher>(
    (value) => parses.has(value as object),
    "a matcher of variable length, such as prefixFreeMatcher gives",
  ),
});

/**
 * `matcher.encode` as a web stream, for chunks of any length. A codeword that one chunk leaves unfinished goes on in
 * the next, and only the end of the stream completes it with zeros.
 * @throws ShapecodeError for another kind of matcher.
 * @example bits.pipeThrough(prefixFreeEncoderStream({ matcher }));
 */
export function prefixFreeEncoderStream(options: PrefixFreeStreamOptions): TransformStream<Numbers, Uint8Array> {
  const parse = parses.get(parseOptions("prefixFreeEncoderStream", schema, options).matcher) as Parse;
  let pending = new Uint8Array(0);

  function emit(bits: Uint8Array, isLast: boolean, controller: TransformStreamDefaultController<Uint8Array>): void {
    const { read, result } = parse(bits, isLast);
    pending = bits.slice(read);
    if (result.length > 0) controller.enqueue(result);
  }

  return new TransformStream({
    transform(chunk, controller) {
      emit(concatenate<Uint8Array>(Uint8Array, [pending, asBits("chunk", chunk)]), false, controller);
    },
    flush: (controller) => emit(pending, true, controller),
  });
}
