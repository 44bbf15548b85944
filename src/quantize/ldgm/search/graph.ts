// A code laid out for belief propagation. Each edge has one slot, which holds its message in either direction.
import type { LdgmCode } from "../code.js";
import { labelBitsOf } from "../noise.js";

/** Symbols go in groups of this many, one in each 16-bit lane. */
export const SYMBOL_LANES = 8;
/** Bits go in groups of this many, one in each float lane. */
export const BIT_LANES = 4;
/** A message is P(0) - P(1) in units of 2^-15. It stops just short of 1, so that contradictions stay finite. */
export const CERTAIN = 32767;

export interface Graph {
  readonly bitDegree: number;
  /** The bits, rounded up to whole groups. */
  readonly bits: number;
  /** For each group of symbols, its largest degree. Its slots go by coded bit, then by edge, then by lane. */
  readonly degrees: Int32Array;
  readonly groups: number;
  /** The slots of checks that have no edge. */
  readonly idle: Int32Array;
  readonly idleCount: number;
  readonly labelBits: number;
  readonly maxDegree: number;
  /** All slots. After those of the checks comes one for each edge that a bit lacks. */
  readonly slotCount: number;
  /** The slots of the bits: by group, then by edge, then by lane. */
  readonly slots: Int32Array;
}

/** Where in `slots` the first edge of a bit stands. Its others follow, `BIT_LANES` apart. */
export function firstSocket(bit: number, bitDegree: number): number {
  const lane = bit % BIT_LANES;
  return (bit - lane) * bitDegree + lane;
}

export function graphOf({ n, k, q, bitDegree, starts, members }: LdgmCode): Graph {
  const labelBits = labelBitsOf(q);
  const groups = Math.ceil(n / SYMBOL_LANES);
  const bits = BIT_LANES * Math.ceil(k / BIT_LANES);
  const degreeOf = (check: number): number => (check < n * labelBits ? starts[check + 1] - starts[check] : 0);
  const degrees = new Int32Array(groups);
  for (let check = 0; check < n * labelBits; check++) {
    const group = Math.floor(check / (labelBits * SYMBOL_LANES));
    degrees[group] = Math.max(degrees[group], degreeOf(check));
  }

  const slots = new Int32Array(bits * bitDegree).fill(-1);
  const edgesOf = new Uint8Array(k);
  const idle: number[] = [];
  let slot = 0;
  for (let group = 0; group < groups; group++) {
    for (let place = 0; place < labelBits; place++) {
      for (let edge = 0; edge < degrees[group]; edge++) {
        for (let lane = 0; lane < SYMBOL_LANES; lane++, slot++) {
          const check = (group * SYMBOL_LANES + lane) * labelBits + place;
          if (edge < degreeOf(check)) {
            const bit = members[starts[check] + edge];
            slots[firstSocket(bit, bitDegree) + BIT_LANES * edgesOf[bit]++] = slot;
          } else {
            idle.push(slot);
          }
        }
      }
    }
  }
  for (let socket = 0; socket < slots.length; socket++) if (slots[socket] < 0) slots[socket] = slot++;
  return {
    bitDegree,
    bits,
    degrees,
    groups,
    idle: Int32Array.from(idle),
    idleCount: idle.length,
    labelBits,
    maxDegree: degrees.reduce((most, degree) => Math.max(most, degree)),
    slotCount: slot,
    slots,
  };
}
