import * as v from "valibot";
import { describe, ShapecodeError } from "../../core/errors.js";
import { lazy } from "../../core/lazy.js";
import { parseOptions } from "../../core/options.js";
import { suggest } from "../../core/suggest.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import type { LdpcCode } from "../codes/code.js";
import { DVBS2_ADDRESSES, DVBS2_LENGTHS, DVBS2_RATES } from "./dvbs2-table.js";
import { dvbs2Code } from "./dvbs2.js";
import { nrLiftings } from "./nr-graph.js";
import { NR_BASE_GRAPHS } from "./nr-table.js";
import { nrCode } from "./nr.js";
import { WIFI_LENGTHS, WIFI_RATES } from "./wifi-table.js";
import { wifiCode } from "./wifi.js";
import { WIMAX_LENGTHS, WIMAX_RATES } from "./wimax-table.js";
import { wimaxCode } from "./wimax.js";

type Builder = (options: BackendOption) => LdpcCode;

const builders = lazy(() => {
  const byName = new Map<string, Builder>();
  for (const n of WIFI_LENGTHS) {
    for (const rate of WIFI_RATES) byName.set(`wifi-${n}-${rate}`, (options) => wifiCode({ n, rate, ...options }));
  }
  for (const n of WIMAX_LENGTHS) {
    for (const rate of WIMAX_RATES) byName.set(`wimax-${n}-${rate}`, (options) => wimaxCode({ n, rate, ...options }));
  }
  for (const n of DVBS2_LENGTHS) {
    for (const rate of DVBS2_RATES.filter((rate) => rate in DVBS2_ADDRESSES[n])) {
      byName.set(`dvbs2-${n}-${rate}`, (options) => dvbs2Code({ n, rate, ...options }));
    }
  }
  for (const baseGraph of NR_BASE_GRAPHS) {
    for (const lifting of nrLiftings()) {
      byName.set(`nr-bg${baseGraph}-z${lifting}`, (options) => nrCode({ baseGraph, lifting, ...options }));
    }
  }
  return byName;
});

const schema = v.strictObject({ backend: backendOption });

/** Every name that `standardCode` takes. */
export function standardCodeNames(): string[] {
  return [...builders().keys()];
}

/**
 * A standard's code by name. This brings in every family's tables; a small bundle imports one family's factory.
 * @throws ShapecodeError if there is no such code, with the nearest name.
 * @example standardCode("wifi-1944-5/6").k; // 1620
 */
export function standardCode(name: string, options: BackendOption = {}): LdpcCode {
  const build = builders().get(name);
  if (build) return build(parseOptions("standardCode", schema, options));
  const hint =
    typeof name === "string" ? suggest(name, standardCodeNames()) : 'it takes a name such as "wifi-1944-5/6"';
  throw new ShapecodeError("INVALID_SPEC", `standardCode: unknown code ${describe(name)}; ${hint}`);
}
