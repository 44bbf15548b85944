import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { codecOption, makeSpec, type Matcher } from "../../core/kinds.js";
import { integer, parseOptions } from "../../core/options.js";
import { createMatcher } from "../matcher.js";
import { markValid, MAX_STREAM_LENGTH } from "./levels.js";
import { sharedTableBytes } from "./tables.js";

export interface SplitMatcherOptions {
  matcher: Matcher;
  /** How many of its blocks make one. */
  streams: number;
}

export interface SplitMatcher extends Matcher {
  readonly matcher: Matcher;
  readonly streams: number;
  /** That of `matcher`: the streams share its table. */
  readonly tableBytes: number;
}

export const splitMatcherOptions = v.strictObject({ matcher: codecOption("matcher"), streams: integer(1) });

/**
 * Split-parallelized matching (Pikus, eqs. 3.8 and 3.9): a block is `streams` blocks of one matcher, end to end, with
 * that matcher's rate, divergence and table. The kernels run such blocks side by side.
 * @throws ShapecodeError if a block would pass 2^24 symbols.
 * @example splitMatcher({ matcher: ess({ n: 216, amplitudes: 4, k: 324 }), streams: 3 }).k; // 972
 */
export function splitMatcher(options: SplitMatcherOptions): SplitMatcher {
  const { matcher, streams } = parseOptions("splitMatcher", splitMatcherOptions, options);
  const [n, k] = [streams * matcher.n, streams * matcher.k];
  if (n > MAX_STREAM_LENGTH) {
    const need = `at most ${Math.floor(MAX_STREAM_LENGTH / matcher.n)} for a matcher with n = ${matcher.n}`;
    throw new ShapecodeError("TOO_LARGE", `splitMatcher: streams must be ${need}, got ${streams}`);
  }
  return createMatcher(
    {
      spec: makeSpec("splitMatcher", { matcher: matcher.spec, streams }),
      n,
      k,
      q: matcher.pmf.length,
      pmf: () => [...matcher.pmf],
      encode: (_, symbols, bits) => symbols.set(matcher.encode(bits)),
      decode(_, bits, valid, symbols) {
        const decoded = matcher.decode(symbols);
        bits.set(decoded.bits);
        markValid(valid, bits, k, (block) =>
          decoded.valid.slice(block * streams, (block + 1) * streams).every(Boolean),
        );
      },
    },
    { matcher, streams, tableBytes: sharedTableBytes([matcher]) },
  );
}
