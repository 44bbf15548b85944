import * as v from "valibot";
import { makeSpec } from "../../core/kinds.js";
import { oneOf, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { type CodeStructure, createCode, type LdpcCode } from "../codes/code.js";
import { dualDiagonalStructure, parseLayer } from "./dual-diagonal.js";
import { WIFI_LAYERS, WIFI_LENGTHS, WIFI_RATES, type WifiLength, type WifiRate } from "./wifi-table.js";

export interface WifiCodeOptions extends BackendOption {
  n: WifiLength;
  rate: WifiRate;
}

export const wifiCodeOptions = v.strictObject({
  n: oneOf(WIFI_LENGTHS),
  rate: oneOf(WIFI_RATES),
  backend: backendOption,
});

const built = new Map<readonly string[], CodeStructure>();

/**
 * One of the 12 LDPC codes of IEEE 802.11n. The message is the first k bits of a word.
 * @example wifiCode({ n: 1944, rate: "5/6" }).k; // 1620
 */
export function wifiCode(options: WifiCodeOptions): LdpcCode {
  const { n, rate, backend } = parseOptions("wifiCode", wifiCodeOptions, options);
  const layers = WIFI_LAYERS[n][rate];
  const structure =
    built.get(layers) ??
    dualDiagonalStructure(n, layers.map(parseLayer), { outerShift: 1, middleLayer: layers.length / 2 });
  built.set(layers, structure);
  return createCode(makeSpec("wifiCode", { n, rate }), structure, backend);
}
