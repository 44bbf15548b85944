// One iteration of belief propagation (Wang and He, Figs. 3 and 10). With messages as P(0) - P(1), a check is a plain
// product. Bits and symbols multiply the weights 1 + m and 1 - m of all their messages, and take each out again.
import { lazy } from "../../../core/lazy.js";
import { binary } from "../../../wasm/binaries/quantize.js";
import { kernel } from "../../../wasm/kernel.js";
import { entropyOf } from "../noise.js";
import { BIT_LANES, CERTAIN, type Graph, SYMBOL_LANES } from "./graph.js";

/** The entropy of an unknown bit, in the units of `entropyTable`. */
export const FULL_ENTROPY = 65535;

/** The entropy of a message by its top 12 bits. Each entry is for the surer end of its range, so certainty gives 0. */
export const entropyTable = /* @__PURE__ */ lazy(() => ({
  entropies: new Uint16Array(4096).map((_, i) => {
    const doubt = (i < 2048 ? 2047 - i : i - 2048) / 4096;
    return Math.round(FULL_ENTROPY * entropyOf([doubt, 1 - doubt]));
  }),
}));

const f = Math.fround;
const UNIT = 2 ** -15;
/** Keeps a product of weights from vanishing. */
const TINY = /* @__PURE__ */ f(1e-30);
/** Adding 1.5 * 2^23 rounds a float to an integer. */
const ROUNDER = 12582912;

function times(a: number, b: number): number {
  return (Math.imul(a, b) + 0x4000) >> 15;
}

function balance(zero: number, one: number): number {
  return f(f(zero - one) / f(zero + one));
}

/** The message for the weights of 0 and 1, less the part of them that came from `own`. */
function extrinsic(zero: number, one: number, own: number): number {
  return (f(f(balance(f(zero * (1 - own * UNIT)), f(one * (1 + own * UNIT))) * 32767) + ROUNDER) - ROUNDER) | 0;
}

/** (111): turns the messages from a symbol's checks into those to them. */
function updateSymbol(parities: Int32Array, weights: Float32Array, priors: Float32Array, at: number): void {
  for (let label = 0; label < weights.length; label++) {
    let weight = priors[at + label * SYMBOL_LANES];
    for (let place = 0; place < parities.length; place++) {
      weight = f(weight * (1 + ((label >> place) & 1 ? -UNIT : UNIT) * parities[place]));
    }
    weights[label] = weight;
  }
  for (let place = 0; place < parities.length; place++) {
    let zero = 0;
    let one = 0;
    for (let label = 0; label < weights.length; label++) {
      if ((label >> place) & 1) one = f(one + weights[label]);
      else zero = f(zero + weights[label]);
    }
    parities[place] = extrinsic(zero, one, parities[place]);
  }
}

function updateChecks(messages: Int16Array, priors: Float32Array, graph: Graph): void {
  const { degrees, labelBits, maxDegree } = graph;
  const [lanes, certain] = [SYMBOL_LANES, CERTAIN];
  const prefixes = new Int16Array(labelBits * maxDegree);
  const parities = new Int32Array(labelBits);
  const weights = new Float32Array(1 << labelBits);
  let first = 0;
  for (let group = 0; group < degrees.length; group++) {
    const degree = degrees[group];
    for (let lane = 0; lane < lanes; lane++) {
      let edge = 0;
      for (let place = 0; place < labelBits; place++) {
        let product = certain;
        for (const end = edge + degree; edge < end; edge++) {
          prefixes[edge] = product;
          product = times(product, messages[first + edge * lanes + lane]);
        }
        parities[place] = product;
      }
      updateSymbol(parities, weights, priors, group * lanes * weights.length + lane);
      for (let place = labelBits - 1; place >= 0; place--) {
        let product = parities[place];
        for (const end = edge - degree; edge > end;) {
          const slot = first + --edge * lanes + lane;
          const message = messages[slot];
          messages[slot] = times(prefixes[edge], product);
          product = times(product, message);
        }
      }
    }
    first += labelBits * degree * lanes;
  }
  messages.fill(0, first);
}

/**
 * Takes the `messages` from bits to checks one iteration on. There is one block.
 * @param beliefs - For each bit, P(0) - P(1) by its checks alone.
 * @param doubts - For each bit, the total entropy of its new messages.
 * @param priors - The weight of each label, from 2^-40 to 1: by group of symbols, then by label, then by lane.
 * @param decided - For each bit, 1 if it is fixed at 0, -1 if it is fixed at 1, and otherwise 0.
 */
export const ldgmPropagate = kernel(
  binary,
  "ldgmPropagate",
  ["state", "out", "out", "in", "in", "table", "table"],
  (
    _blocks,
    messages: Int16Array,
    beliefs: Float32Array,
    doubts: Int32Array,
    priors: Float32Array,
    decided: Int8Array,
    graph: Graph,
    { entropies }: { entropies: Uint16Array },
  ) => {
    const { bitDegree, bits, idle, slots } = graph;
    const lanes = BIT_LANES;
    updateChecks(messages, priors, graph);
    for (let bit = 0; bit < bits; bit++) {
      const first = (bit - (bit % lanes)) * bitDegree + (bit % lanes);
      const end = first + lanes * bitDegree;
      let zero = 1;
      let one = 1;
      for (let socket = first; socket < end; socket += lanes) {
        const message = messages[slots[socket]] * UNIT;
        zero = f(zero * (1 + message));
        one = f(one * (1 - message));
      }
      zero = f(zero + TINY);
      one = f(one + TINY);
      beliefs[bit] = balance(zero, one);
      const sign = decided[bit];
      let doubt = 0;
      for (let socket = first; socket < end; socket += lanes) {
        const message = sign === 0 ? extrinsic(zero, one, messages[slots[socket]]) : sign * 32767;
        messages[slots[socket]] = message;
        doubt += entropies[(message >> 4) & 4095];
      }
      doubts[bit] = doubt;
    }
    for (const slot of idle) messages[slot] = CERTAIN;
  },
);
