// Codes whose words are made from those of a mother code, by leaving out, repeating or fixing some of its bits.
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { complementOf } from "../../core/places.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { type CodeStructure, createCode, type LdpcCode, ldpcCodeOption, structureOf } from "./code.js";
import { MAX_COLUMNS } from "./graph.js";

export interface RateMatchingOptions extends BackendOption {
  code: LdpcCode;
  /** Places in a word of `code`. */
  positions: Numbers;
}

export const rateMatchingOptions = v.strictObject({
  code: ldpcCodeOption(),
  positions: listOf(integer(0), MAX_COLUMNS, 0),
  backend: backendOption,
});

/**
 * @param shortened - Columns of the message that are fixed at 0, beside any that already are.
 * @param sent - The column at each place of a word.
 */
export function rateMatched(
  structure: CodeStructure,
  { shortened, sent }: { shortened: Iterable<number>; sent: Iterable<number> },
): CodeStructure {
  const fixed = new Set(shortened);
  return {
    ...structure,
    information: structure.information.filter((column) => !fixed.has(column)),
    matching: { inputs: structure.matching?.inputs ?? structure.information, sent: Int32Array.from(sent) },
  };
}

function without(type: "puncturedCode" | "shortenedCode", options: RateMatchingOptions): LdpcCode {
  const { code, positions, backend = code.backend } = parseOptions(type, rateMatchingOptions, options);
  const refuse = (need: string, got: number | string): never => {
    throw new ShapecodeError("OUT_OF_RANGE", `${type}: positions must ${need}, got ${got}`);
  };
  const isShortened = type === "shortenedCode";
  const allowed = new Set(isShortened ? code.informationPositions : code.columns.keys());
  const among = isShortened ? "among the code's informationPositions" : `below n = ${code.n}`;
  for (const position of positions) if (!allowed.delete(position)) refuse(`be distinct and ${among}`, position);
  const most = isShortened ? code.k - 1 : code.n - code.k;
  if (positions.length > most) refuse(`be at most ${most} for this code`, positions.length);

  const columnAt = (position: number): number => code.columns[position];
  const sent = complementOf(positions, code.n).map(columnAt);
  const structure = rateMatched(structureOf(code), { shortened: isShortened ? positions.map(columnAt) : [], sent });
  return createCode(makeSpec(type, { code: code.spec, positions }), structure, backend);
}

/**
 * `code` with the bits at `positions` not sent: n falls and k stays. Its decoders take those bits as erased.
 * @throws ShapecodeError if a position is repeated or out of range, or fewer than k bits would be left.
 * @example puncturedCode({ code: standardCode("wifi-648-1/2"), positions: [645, 646, 647] }).n; // 645
 */
export function puncturedCode(options: RateMatchingOptions): LdpcCode {
  return without("puncturedCode", options);
}

/**
 * `code` with the message bits at `positions` fixed at 0 and not sent: n and k both fall.
 * @throws ShapecodeError if a position is repeated, or is not one of `code.informationPositions`.
 * @example shortenedCode({ code: standardCode("wifi-648-1/2"), positions: [0, 1, 2] }).k; // 321
 */
export function shortenedCode(options: RateMatchingOptions): LdpcCode {
  return without("shortenedCode", options);
}
