// What all addressing schemes share. The leading bits of a block choose a few symbols, in a way that is each scheme's
// own. Each step then joins a symbol with some more bits and looks up `fan` symbols in its place, until there is one
// for each pair; the last bits choose the points.
import { viewOf } from "../../../core/bits.js";
import { binary } from "../../../wasm/binaries/lattice.js";
import { kernel, type Kernel } from "../../../wasm/kernel.js";
import type { Plane } from "../plane.js";
import { emptyLabel, fieldAt, packLabel, setField, unpackLabel } from "./label.js";

export interface Step {
  /** For each symbol and its extra bits, `fan` symbols of `width` bits, the first one leading. */
  words: Int32Array;
  fan: number;
  width: number;
  /** -1 where a symbol has a bit too many for its table. That bit becomes the quarter turn of a pair. */
  extraBits: number;
}

export interface Descent {
  /** The digits from here upward choose the first symbols. */
  readonly addressPlace: number;
  /** For each unit square of [-reach, reach)^2, its point or -1. The rim is empty. */
  readonly cells: Int32Array;
  readonly coordinates: Float64Array;
  /** The bits that a pair's symbol leaves open. */
  readonly innerBits: number;
  readonly k: number;
  /** For each step, its words and then their inverse, which has -1 for what is no word. */
  readonly lookups: Int32Array;
  readonly pairs: number;
  readonly reach: number;
  readonly stepCount: number;
  /** For each step from the pairs upward: symbols, fan, width, extra bits, and where its two lookups begin. */
  readonly steps: Int32Array;
  /** So many pairs, the first ones, get their last bit from a step. */
  readonly turns: number;
}

export interface Addressing<Top> {
  readonly encode: Kernel<[samples: Float64Array, bits: Uint8Array, top: Top, descent: Descent]>;
  readonly decode: Kernel<[bits: Uint8Array, valid: Uint8Array, samples: Float64Array, top: Top, descent: Descent]>;
}

/** The longest word of a step. */
export const MAX_STEP_BITS = 24;

const STEP_FIELDS = 6;

interface DescentParts extends Pick<Descent, "innerBits" | "k" | "pairs"> {
  plane: Plane;
  /** From the pairs upward. */
  steps: readonly Step[];
}

export function buildDescent({ plane: { coordinates }, steps, innerBits, k, pairs }: DescentParts): Descent {
  const reach = coordinates.reduce((most, x) => Math.max(most, x)) + 1.5;
  const cells = new Int32Array(4 * reach * reach).fill(-1);
  const lineOf = (at: number): number => coordinates[at] - 0.5 + reach;
  for (let point = 0; 2 * point < coordinates.length; point++) {
    cells[2 * reach * lineOf(2 * point) + lineOf(2 * point + 1)] = point;
  }

  const length = steps.reduce((total, { words, fan, width }) => total + words.length + (1 << (fan * width)), 0);
  const lookups = new Int32Array(length).fill(-1);
  let [count, at, addressPlace, turns] = [pairs, 0, pairs * innerBits, 0];
  const fields = steps.flatMap(({ words, fan, width, extraBits }) => {
    const [forward, backward] = [at, at + words.length];
    lookups.set(words, forward);
    for (let index = 0; index < words.length; index++) lookups[backward + words[index]] = index;
    at = backward + (1 << (fan * width));
    count /= fan;
    addressPlace += count * extraBits;
    if (extraBits < 0) turns += count;
    return [count, fan, width, extraBits, forward, backward];
  });
  return {
    addressPlace,
    cells,
    coordinates,
    innerBits,
    k,
    lookups,
    pairs,
    reach,
    stepCount: steps.length,
    steps: Int32Array.from(fields),
    turns,
  };
}

/** Takes the first symbols to one for each pair, in place. The bits left over go after those. */
function descend(symbols: Int32Array, label: Int32Array, { addressPlace, lookups, pairs, steps }: Descent): void {
  for (let at = steps.length - STEP_FIELDS, end = addressPlace, turn = pairs; at >= 0; at -= STEP_FIELDS) {
    const count = steps[at];
    const fan = steps[at + 1];
    const width = steps[at + 2];
    const extra = steps[at + 3];
    const forward = steps[at + 4];
    if (extra > 0) end -= count * extra;
    for (let i = count - 1, place = end; i >= 0; i--, place += extra) {
      if (extra < 0) symbols[turn + i] = symbols[i] & 1;
      let word =
        lookups[forward + (extra < 0 ? symbols[i] >> 1 : (symbols[i] << extra) | fieldAt(label, place, extra))];
      for (let j = fan - 1; j >= 0; j--, word >>= width) symbols[i * fan + j] = word & ~(-1 << width);
    }
    if (extra < 0) turn += count;
  }
}

/** Undoes `descend`, unless some symbols are no word. */
function ascend(label: Int32Array, symbols: Int32Array, { innerBits, lookups, pairs, steps, turns }: Descent): boolean {
  for (let at = 0, end = pairs * innerBits - turns, turn = pairs + turns; at < steps.length; at += STEP_FIELDS) {
    const count = steps[at];
    const fan = steps[at + 1];
    const width = steps[at + 2];
    const extra = steps[at + 3];
    const backward = steps[at + 5];
    if (extra < 0) turn -= count;
    else end += count * extra;
    for (let i = 0, place = end - extra; i < count; i++, place -= extra) {
      let word = 0;
      for (let j = 0; j < fan; j++) word = (word << width) | symbols[i * fan + j];
      const index = lookups[backward + word];
      if (index < 0) return false;
      if (extra > 0) setField(label, place, index & ~(-1 << extra));
      symbols[i] = extra < 0 ? 2 * index + symbols[turn + i] : index >> extra;
    }
  }
  return true;
}

function writePoints(
  samples: Float64Array,
  from: number,
  symbols: Int32Array,
  label: Int32Array,
  descent: Descent,
): void {
  const { coordinates, innerBits, pairs, turns } = descent;
  for (let i = pairs - 1, place = 0; i >= 0; i--) {
    const count = i < turns ? innerBits - 1 : innerBits;
    const inner = fieldAt(label, place, count);
    const point = (symbols[i] << innerBits) | (i < turns ? 2 * inner + symbols[pairs + i] : inner);
    samples[from + 2 * i] = coordinates[2 * point];
    samples[from + 2 * i + 1] = coordinates[2 * point + 1];
    place += count;
  }
}

/** Undoes `writePoints` for the nearest points of the grid, unless one lies outside the plane. */
function readPoints(
  label: Int32Array,
  symbols: Int32Array,
  samples: Float64Array,
  from: number,
  descent: Descent,
): boolean {
  const { cells, innerBits, pairs, reach, turns } = descent;
  for (let i = pairs - 1, place = 0; i >= 0; i--) {
    const x = samples[from + 2 * i];
    const y = samples[from + 2 * i + 1];
    if (!(Math.abs(x) < reach && Math.abs(y) < reach)) return false;
    const point = cells[2 * reach * ((Math.floor(x) | 0) + reach) + (Math.floor(y) | 0) + reach];
    if (point < 0) return false;
    const turned = i < turns ? 1 : 0;
    if (turned) symbols[pairs + i] = point & 1;
    setField(label, place, (point & ~(-1 << innerBits)) >> turned);
    symbols[i] = point >> innerBits;
    place += innerBits - turned;
  }
  return true;
}

/**
 * The kernels `<name>Encode` and `<name>Decode` of a scheme. `symbols` has four entries a pair, for work space.
 * @param choose - Writes the first symbols, from the digits of `label` from `place` upward.
 * @param locate - Sets those digits from the symbols, and tells whether `choose` can give them.
 */
/* @__NO_SIDE_EFFECTS__ */
export function addressingKernels<Top>(
  name: string,
  choose: (symbols: Int32Array, label: Int32Array, place: number, top: Top) => void,
  locate: (label: Int32Array, place: number, symbols: Int32Array, top: Top) => boolean,
): Addressing<Top> {
  function encode(blocks: number, samples: Float64Array, bits: Uint8Array, top: Top, descent: Descent): void {
    const { addressPlace, k, pairs } = descent;
    const [label, symbols, view] = [emptyLabel(k), new Int32Array(4 * pairs), viewOf(bits)];
    for (let block = 0; block < blocks; block++) {
      packLabel(label, view, block * k, k);
      choose(symbols, label, addressPlace, top);
      descend(symbols, label, descent);
      writePoints(samples, 2 * pairs * block, symbols, label, descent);
    }
  }

  function decode(
    blocks: number,
    bits: Uint8Array,
    valid: Uint8Array,
    samples: Float64Array,
    top: Top,
    descent: Descent,
  ): void {
    const { addressPlace, k, pairs } = descent;
    const [label, symbols, view] = [emptyLabel(k), new Int32Array(4 * pairs), viewOf(bits)];
    for (let block = 0; block < blocks; block++) {
      for (let limb = 0; limb < label.length; limb++) label[limb] = 0;
      const isSent =
        readPoints(label, symbols, samples, 2 * pairs * block, descent) &&
        ascend(label, symbols, descent) &&
        locate(label, addressPlace, symbols, top);
      if (!isSent) label.fill(0);
      unpackLabel(view, block * k, k, label);
      valid[block] = Number(isSent);
    }
  }

  return {
    encode: kernel(binary, `${name}Encode`, ["out", "in", "table", "table"], encode),
    decode: kernel(binary, `${name}Decode`, ["out", "out", "in", "table", "table"], decode),
  };
}
