import { parseOptions } from "../core/options.js";
import { uniformPmf } from "../info/pmf.js";
import { labelBitsOf } from "../info/bit-channels.js";
import { consecutiveLabels } from "../modem/labels.js";
import {
  type CodedLink,
  codedLink,
  type CodedLinkOptions,
  codedLinkOptions,
  frameLength,
  type Shaper,
} from "./coded-link.js";
import { coupledUniformLabels } from "./coupled-labels.js";

/**
 * Bit-interleaved coded modulation with no shaping (Pikus, Sec. 1.2.2): consecutive code bits make one label.
 * `ask: 2` is BPSK. In a coupled code, consecutive types of column make one instead, if a position has whole labels.
 * @throws ShapecodeError if the code's length is not a whole number of labels.
 * @example uniformLink({ code: standardCode("wifi-1944-2/3"), ask: 8 }); // 1296 bits in 648 samples
 */
export function uniformLink(options: CodedLinkOptions): CodedLink {
  const parsed = parseOptions("uniformLink", codedLinkOptions, options);
  const { code, ask } = parsed;
  const n = frameLength("uniformLink", code, ask);
  const shaper: Shaper = {
    k: code.k,
    pmf: uniformPmf(ask / 2),
    layout: coupledUniformLabels(code, labelBitsOf(ask)) ?? consecutiveLabels(ask, n),
    toMessages: (_, bits) => bits,
    fromMessages: (_, bits, __, messages) => bits.set(messages),
  };
  return codedLink("uniformLink", parsed, shaper, {});
}
