import * as v from "valibot";
import { makeSpec } from "../../core/kinds.js";
import { oneOf, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { type CodeStructure, createCode, type LdpcCode } from "../codes/code.js";
import { dualDiagonalStructure, parseLayer } from "./dual-diagonal.js";
import { WIMAX_LAYERS, WIMAX_LENGTHS, WIMAX_RATES, type WimaxLength, type WimaxRate } from "./wimax-table.js";

export interface WimaxCodeOptions extends BackendOption {
  /** From 576 to 2304, in steps of 96. */
  n: WimaxLength;
  rate: WimaxRate;
}

export const wimaxCodeOptions = v.strictObject({
  n: oneOf(WIMAX_LENGTHS),
  rate: oneOf(WIMAX_RATES),
  backend: backendOption,
});

const built = new Map<WimaxLength, CodeStructure>();

function wimaxStructure(n: WimaxLength): CodeStructure {
  // Every length scales the shifts of the longest code, rounding down.
  const scaled = (shift: number): number => Math.floor((shift * n) / 2304);
  const layers = WIMAX_LAYERS.map((text) =>
    parseLayer(text).map(({ column, shift }) => ({ column, shift: scaled(shift) })),
  );
  return dualDiagonalStructure(n, layers, { outerShift: scaled(7), middleLayer: 5 });
}

/**
 * One of the 19 rate-1/2 LDPC codes of IEEE 802.16e. The message is the first k bits of a word.
 * @example wimaxCode({ n: 1056, rate: "1/2" }).k; // 528
 */
export function wimaxCode(options: WimaxCodeOptions): LdpcCode {
  const { n, rate, backend } = parseOptions("wimaxCode", wimaxCodeOptions, options);
  const structure = built.get(n) ?? wimaxStructure(n);
  built.set(n, structure);
  return createCode(makeSpec("wimaxCode", { n, rate }), structure, backend);
}
