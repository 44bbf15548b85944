// What dirty-paper coding is measured against (Böcherer et al., Sec. IV-B).
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { integer, parseOptions } from "../../core/options.js";
import { createCode, type LdpcCode, structureOf } from "../../ldpc/codes/code.js";
import { rateMatched } from "../../ldpc/codes/rate-matching.js";
import type { OnBackend } from "../../wasm/backend.js";
import { decoderSpec } from "../coded-link.js";
import { binaryLinkEntries, type BinaryLinkOptions, binaryReceiver } from "./binary-link.js";
import { amplitudeOf, type InterferedLink, interferenceDbOption, interferedTransmitter } from "./interference.js";

export interface InterferenceAsNoiseLinkOptions extends BinaryLinkOptions {
  /** How many of the first message bits are fixed at 0 and not sent. Default: 0. */
  shorten?: number;
  /** The interference's power over the sender's, in dB. */
  interferenceDb: number;
}

export interface InterferenceAsNoiseLink extends InterferedLink, OnBackend {
  /** Before shortening. */
  readonly code: LdpcCode;
  readonly shorten: number;
}

export const interferenceAsNoiseLinkOptions = v.strictObject({
  ...binaryLinkEntries,
  shorten: v.optional(integer(0), 0),
  interferenceDb: interferenceDbOption,
});

/** By columns, since `shortenedCode` takes places in a word, and the first message bits of a 5G code have none. */
function shortened(code: LdpcCode, shorten: number): LdpcCode {
  if (shorten >= code.k) {
    const need = `at most ${code.k - 1}, to leave a data bit`;
    throw new ShapecodeError("OUT_OF_RANGE", `interferenceAsNoiseLink: shorten must be ${need}, got ${shorten}`);
  }
  const structure = structureOf(code);
  const fixed = new Set(structure.information.subarray(0, shorten));
  const sent = code.columns.filter((column) => !fixed.has(column));
  return createCode(code.spec, rateMatched(structure, { shortened: fixed, sent }), code.backend);
}

/**
 * BPSK whose sender ignores the interference, and whose receiver knows only its power (eq. 31). Bit 0 is sent as -1.
 * @throws ShapecodeError if `shorten` leaves no data.
 * @example interferenceAsNoiseLink({ code: standardCode("wimax-1152-1/2"), shorten: 66, interferenceDb: -5 }).k; // 510
 */
export function interferenceAsNoiseLink(options: InterferenceAsNoiseLinkOptions): InterferenceAsNoiseLink {
  const parsed = parseOptions("interferenceAsNoiseLink", interferenceAsNoiseLinkOptions, options);
  const { code, shorten, interferenceDb } = parsed;
  const sent = shortened(code, shorten);
  const { n, k } = sent;
  const decoder = decoderSpec(parsed);
  return Object.freeze<InterferenceAsNoiseLink>({
    spec: makeSpec("interferenceAsNoiseLink", { code: code.spec, shorten, interferenceDb, decoder }),
    n,
    k,
    meanEnergy: 1,
    code,
    shorten,
    interferenceDb,
    transmit: interferedTransmitter([k, n], (bits) => sent.encode(bits)),
    ...binaryReceiver(
      { ...parsed, code: sent },
      {
        k,
        low: -1,
        interference: { amplitude: amplitudeOf(interferenceDb), agreement: 0.5 },
        meanEnergy: () => 1,
        fromMessages: (bits, _, messages) => bits.set(messages),
      },
    ),
  });
}
