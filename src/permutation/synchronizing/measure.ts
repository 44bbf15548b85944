import * as v from "valibot";
import { blocksOf, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { isKind } from "../../core/kinds.js";
import { flag, integer, parseOptions, seed } from "../../core/options.js";
import { Random, seedState } from "../../core/random.js";
import { applyEdits, type EditChannelOptions, editNoiseOptions } from "../../modem/edit.js";
import type { ResynchronizeOptions, SelfSynchronizingCode } from "./self-synchronizing.js";

export interface MeasureResynchronizationOptions
  extends Omit<EditChannelOptions, "q" | "insertion">, ResynchronizeOptions {
  code: SelfSynchronizingCode;
  /** How many words of random data to send: up to 2^20, and 2^26 symbols. */
  words: number;
}

/** Counts of deletions. */
export interface ResynchronizationCounts {
  /** Those that the channel made. */
  made: number;
  /** Those that `resynchronize` declared. With `made` at 0, these are substitutions that it took for deletions. */
  declared: number;
  /** Those that were declared in the word where they were made. */
  located: number;
}

const MAX_SYMBOLS = 2 ** 26;

const schema = v.strictObject({
  code: v.custom<SelfSynchronizingCode>(
    (code) => isKind("codebook", code) && "resynchronize" in code,
    "a selfSynchronizingCode",
  ),
  words: integer(0, 2 ** 20),
  deletion: editNoiseOptions.deletion,
  substitution: editNoiseOptions.substitution,
  downward: editNoiseOptions.downward,
  lookAhead: v.optional(flag(), false),
  seed: seed(),
});

/**
 * Sends random data through an edit channel into `resynchronize`, as for tables III and IV and figure 1 of Heymann,
 * Ferreira and Swart. A word that was sent is compared with the one that was declared to start nearest to it.
 * @throws ShapecodeError if the words would be more than 2^26 symbols.
 * @example const { made, declared } = measureResynchronization({ code, words: 1e5, deletion: 0.09, seed: 1 });
 */
export function measureResynchronization(options: MeasureResynchronizationOptions): ResynchronizationCounts {
  const { code, words, lookAhead, seed, ...noise } = parseOptions("measureResynchronization", schema, options);
  const { n, k } = code;
  if (words * n > MAX_SYMBOLS) {
    const need = `words must be at most ${Math.floor(MAX_SYMBOLS / n)} at this length`;
    throw new ShapecodeError("TOO_LARGE", `measureResynchronization: ${need}, got ${words}`);
  }
  const [random, state] = [new Random(seed, 0), seedState(4, [seed, 1])];
  const sent = code.encode(random.fillBits(new Uint8Array(words * k)));
  const [received, starts] = [new Uint8Array(sent.length), new Int32Array(words + 1)];
  const edits = { ...noise, insertion: 0 };
  for (let i = 0; i < words; i++) {
    starts[i + 1] = starts[i] + applyEdits(received.subarray(starts[i]), blocksOf(sent, n, i), n, edits, state);
  }

  const boundaries = code.resynchronize(received.subarray(0, starts[words]), { lookAhead });
  const declared = boundaries.map(({ deletions }) => deletions[0] + deletions[1]);
  let located = 0;
  for (let i = 0, j = 0; i < words && boundaries.length > 0; i++) {
    while (j + 1 < boundaries.length && boundaries[j + 1].start - starts[i] < starts[i] - boundaries[j].start) j++;
    located += Math.min(declared[j], n - (starts[i + 1] - starts[i]));
  }
  return { made: sent.length - starts[words], declared: sum(declared), located };
}
