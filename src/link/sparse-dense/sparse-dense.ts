import * as v from "valibot";
import { codecOption, type Matcher } from "../../core/kinds.js";
import { parseOptions } from "../../core/options.js";
import { requireOnOff } from "../parity-shaping/binary-link.js";
import { type OnOffLink, onOffLink, onOffLinkEntries, type OnOffLinkOptions } from "./on-off-link.js";
import { stageOf } from "./stage.js";

export interface SparseDenseLinkOptions extends OnOffLinkOptions {
  /** Over 0 and 1, with a length of code.k. Without it, transmission is uniform. */
  matcher?: Matcher;
}

export interface SparseDenseLink extends OnOffLink {
  readonly matcher: Matcher | undefined;
}

export const sparseDenseLinkOptions = v.strictObject({
  ...onOffLinkEntries,
  matcher: v.optional(codecOption("matcher")),
});

/**
 * A shaped message and uniform check bits, on the levels 0 and 1 (Böcherer, Capacity-Achieving Probabilistic Shaping,
 * Sec. 7.3 and 8.2.2). `receive` takes the `crossover` of a binary symmetric channel, or the `snrDb` of a Gaussian one.
 * @throws ShapecodeError if the matcher is not binary or does not have code.k symbols in a block.
 * @example sparseDenseLink({ code: standardCode("wifi-1944-5/6"), matcher: ccdm({ composition: [1190, 430] }) });
 */
export function sparseDenseLink(options: SparseDenseLinkOptions): SparseDenseLink {
  const owner = "sparseDenseLink";
  const parsed = parseOptions(owner, sparseDenseLinkOptions, options);
  const { code, matcher } = parsed;
  if (matcher) requireOnOff(owner, "matcher", matcher, code.k, "code.k");
  const stage = stageOf(parsed, matcher);
  const link = onOffLink(
    owner,
    parsed,
    {
      n: code.n,
      k: stage.k,
      ones: stage.ones,
      backend: stage.backend,
      send: (_, samples, bits) => samples.set(stage.encode(bits)),
      recover(_, bits, samples, channel) {
        const received = stage.receive(samples, channel);
        bits.set(received.bits);
        return received;
      },
    },
    { matcher: matcher?.spec },
  );
  return Object.freeze({ ...link, matcher });
}
