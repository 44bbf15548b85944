import { asBits, asDoubles } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import type { Constellation, Spec } from "../../core/kinds.js";
import { lazy, RecentTables } from "../../core/lazy.js";
import { toDecibels } from "../../core/math/portable.js";
import { type BackendChoice, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import type { Addressing, Descent } from "./addressing/descent.js";
import type { Energy } from "./energies.js";

export interface ShellConstellation extends Constellation, OnBackend {}

/** The first stage of a scheme, and the energy of a whole block that it leads to. */
export interface Chooser<Top> extends Energy {
  top: Top;
}

export interface Tables<Top> extends Chooser<Top> {
  descent: Descent;
}

interface ConstellationParts<Top> {
  spec: Spec;
  n: number;
  k: number;
  points: number;
  backend: BackendChoice | undefined;
  addressing: Addressing<Top>;
  /** Called once, when first needed. */
  build: () => Tables<Top>;
}

const recent = /* @__PURE__ */ new RecentTables<Tables<unknown>>(32 * 2 ** 20);

/** What all constellations share: checks, results, figures of merit and immutability. */
export function createConstellation<Top>(parts: ConstellationParts<Top>): ShellConstellation {
  const { spec, n, k, addressing } = parts;
  const backend = chooseBackend(addressing.encode.binary, parts.backend);
  const tables = lazy(() => recent.get(JSON.stringify(spec), parts.build) as Tables<Top>);
  const averageEnergy = (): number => tables().mean / (n / 2);
  const neededPoints = 2 ** ((2 * k) / n);
  return Object.freeze<ShellConstellation>({
    spec,
    n,
    k,
    backend,
    cer: parts.points / neededPoints,
    get averageEnergy() {
      return averageEnergy();
    },
    get par() {
      return tables().peak / averageEnergy();
    },
    get shapingGainDb() {
      return toDecibels(neededPoints / (6 * averageEnergy()));
    },
    encode(input, options) {
      const bits = asBits("bits", input);
      const [blocks, samples] = blockCall("bits", bits, [k, n], Float64Array, outOf("encode", options));
      addressing.encode[backend](blocks, samples, bits, tables().top, tables().descent);
      return samples;
    },
    decode(input, options) {
      const samples = asDoubles("samples", input);
      const [blocks, bits] = blockCall("samples", samples, [n, k], Uint8Array, outOf("decode", options));
      const valid = new Uint8Array(blocks);
      addressing.decode[backend](blocks, bits, valid, samples, tables().top, tables().descent);
      return { bits, valid };
    },
  });
}
