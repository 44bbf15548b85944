import * as v from "valibot";
import { asBits, asSymbols, blocksOf, type Numbers } from "../../../core/arrays.js";
import { blockCall, outOf } from "../../../core/calls.js";
import { ShapecodeError } from "../../../core/errors.js";
import { type Code, makeSpec } from "../../../core/kinds.js";
import { integer, listOf, parseOptions } from "../../../core/options.js";
import { MAX_LENGTH } from "../../../fec/ordered-statistics/kernel.js";
import { combine, echelonOf, MAX_PRIME, primeOption } from "./prime-field.js";

export interface LinearCodeOptions {
  /** Rows of up to 4096 digits below q. They may depend on each other: k is their rank. */
  generator: readonly Numbers[];
  /** A prime up to 251. Default: 2. */
  q?: number;
}

/** For q above 2, its messages and words are digits below q where those of other codes are bits. */
export interface LinearCode extends Code {
  readonly q: number;
  readonly generator: readonly (readonly number[])[];
}

export const linearCodeOptions = v.strictObject({
  generator: listOf(listOf(integer(0, MAX_PRIME - 1), MAX_LENGTH), MAX_LENGTH),
  q: primeOption(),
});

export function isLinearCode(code: Code): code is LinearCode {
  return "generator" in code && "q" in code;
}

/** How many values a digit of the code has. */
export function alphabetOf(code: Code): number {
  return isLinearCode(code) ? code.q : 2;
}

/**
 * The code that some rows generate modulo a prime. It is what `{ generator }` stands for in `voronoiCode` and in its
 * spec. The message stands in the leftmost positions that can hold it.
 * @throws ShapecodeError if the rows differ in length, hold a digit of q or more, or are all 0.
 * @example linearCode({ generator: [[1, 1, 0], [0, 1, 1]] }).encode([1, 0]); // Uint8Array [1, 0, 1]
 */
export function linearCode(options: LinearCodeOptions): LinearCode {
  const { generator, q } = parseOptions("linearCode", linearCodeOptions, options);
  const n = generator[0].length;
  generator.forEach((row, i) => {
    const fault = `linearCode: generator[${i}] must have`;
    const most = Math.max(...row);
    if (row.length !== n)
      throw new ShapecodeError("MISMATCH", `${fault} ${n} digits like the first, got ${row.length}`);
    if (most >= q) throw new ShapecodeError("OUT_OF_RANGE", `${fault} digits below q = ${q}, got ${most}`);
  });
  const { rows, pivots } = echelonOf(
    q,
    generator.map((row) => Uint8Array.from(row)),
  );
  const k = rows.length;
  if (k === 0) throw new ShapecodeError("OUT_OF_RANGE", "linearCode: generator must have a row that is not all 0");
  const asDigits = (name: string, input: Numbers): Uint8Array =>
    q === 2 ? asBits(name, input) : asSymbols(name, input, q);
  const spec = makeSpec("linearCode", { generator, q });

  return Object.freeze<LinearCode>({
    spec,
    n,
    k,
    q,
    generator: spec.generator as LinearCode["generator"],
    informationPositions: Object.freeze(pivots),
    encode(input, callOptions) {
      const digits = asDigits("bits", input);
      const [frames, words] = blockCall("bits", digits, [k, n], Uint8Array, outOf("encode", callOptions));
      for (let frame = 0; frame < frames; frame++)
        combine(q, blocksOf(words, n, frame), rows, blocksOf(digits, k, frame));
      return words;
    },
    isCodeword(input) {
      const word = asDigits("word", input);
      if (word.length !== n) throw new ShapecodeError("BAD_LENGTH", `word must have ${n} digits, got ${word.length}`);
      const message = pivots.map((pivot) => word[pivot]);
      return combine(q, new Uint8Array(n), rows, message).every((digit, i) => digit === word[i]);
    },
  });
}
