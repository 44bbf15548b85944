// The repeat-accumulate codes of ETSI EN 302 307-1, clause 5.3.2. With q = (n - k) / 360, bit m of a group of the
// message is in check x + m * q (mod n - k) for each address x of that group, and check i has parity bits i - 1 and i.
import * as v from "valibot";
import { indices } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { lazy, RecentTables } from "../../core/lazy.js";
import { oneOf, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { type CodeStructure, createCode, type LdpcCode } from "../codes/code.js";
import { type Circulant, graphOf, rowOf, type TannerGraph } from "../codes/graph.js";
import { xorProgram, type XorStep } from "../codes/xor-program.js";
import { DVBS2_ADDRESSES, DVBS2_LENGTHS, DVBS2_RATES, type Dvbs2Length, type Dvbs2Rate } from "./dvbs2-table.js";
import { numbersOf, wordsOf } from "./packed.js";

export interface Dvbs2CodeOptions extends BackendOption {
  /** 64800 for a normal frame, 16200 for a short one. */
  n: Dvbs2Length;
  /** For a short frame this is only the standard's label, and k / n can be lower. There is no short `"9/10"`. */
  rate: Dvbs2Rate;
}

export const dvbs2CodeOptions = v.strictObject({
  n: oneOf(DVBS2_LENGTHS),
  rate: oneOf(DVBS2_RATES),
  backend: backendOption,
});

const GROUP = 360;

const recent = new RecentTables<CodeStructure>(8 * 2 ** 20);

/** The checks that are equal modulo q make a layer, whose message part is quasi-cyclic. */
function layersOf(groups: readonly string[], q: number): Circulant[][] {
  const layers = Array.from({ length: q }, (): Circulant[] => []);
  groups.forEach((steps, column) => {
    let address = 0;
    for (const step of numbersOf(steps, 3)) {
      address += step;
      layers[address % q].push({ column, shift: GROUP - Math.floor(address / q) });
    }
  });
  return layers;
}

/**
 * Row 360 * j + r is check j + r * q. In this order a decoder reads the message in sequence and need not wait for the
 * row before, while one iteration still carries news along q links of the parity chain.
 */
function dvbs2Graph(n: number, k: number, layers: readonly Circulant[][]): TannerGraph {
  const checks = layers.flatMap((layer, j) =>
    Array.from({ length: GROUP }, (_, r) => {
      const check = layer.map(({ column, shift }) => column * GROUP + ((r + shift) % GROUP));
      const parity = k + j + r * layers.length;
      if (parity > k) check.push(parity - 1);
      check.push(parity);
      return check;
    }),
  );
  return graphOf(n, checks);
}

/** In the standard's order, each check gives its last bit from the others. */
function accumulatorSteps(graph: TannerGraph, q: number): XorStep[] {
  return Array.from({ length: graph.rows }, (_, i) => ({
    target: graph.n - graph.rows + i,
    terms: rowOf(graph, GROUP * (i % q) + Math.floor(i / q)).subarray(0, -1),
  }));
}

function dvbs2Structure(n: number, groups: readonly string[]): CodeStructure {
  const k = GROUP * groups.length;
  const q = (n - k) / GROUP;
  const graph = dvbs2Graph(n, k, layersOf(groups, q));
  const information = indices(k);
  return { graph, information, program: lazy(() => xorProgram(n, 1, information, accumulatorSteps(graph, q))) };
}

/**
 * One of the 21 LDPC codes of DVB-S2, without the outer BCH code. The message is the first k bits of a word.
 * @throws ShapecodeError for a short frame of rate 9/10, which the standard lacks.
 * @example dvbs2Code({ n: 64800, rate: "1/2" }).k; // 32400
 */
export function dvbs2Code(options: Dvbs2CodeOptions): LdpcCode {
  const { n, rate, backend } = parseOptions("dvbs2Code", dvbs2CodeOptions, options);
  const addresses = DVBS2_ADDRESSES[n][rate];
  if (addresses === undefined) {
    throw new ShapecodeError("OUT_OF_RANGE", `dvbs2Code: rate must be at most "8/9" if n is ${n}, got "${rate}"`);
  }
  const structure = recent.get(`${n} ${rate}`, () => dvbs2Structure(n, wordsOf(addresses)));
  return createCode(makeSpec("dvbs2Code", { n, rate }), structure, backend);
}
