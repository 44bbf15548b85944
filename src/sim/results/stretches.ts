// A shard's record of its batches. Where a point stops is known only once all shards are merged, so each must be able to
// give its counts up to any batch.
import * as v from "valibot";
import { addTally, BATCH_FRAMES, emptyTally, type Tally, tallyFields } from "../../link/batches.js";
import { amountField } from "../stored.js";

/** A number of batches, then their counts in the order of `tallyFields`. A batch with errors stands alone. */
export type Stretch = number[];

/** Clean batches are joined into stretches of up to this share of all before them, so the record grows as a logarithm. */
const JOINED_SHARE = 1 / 4096;

export function tallyOf([, ...counts]: Stretch): Tally {
  return Object.fromEntries(tallyFields.map((field, i) => [field, counts[i]])) as Tally;
}

export function stretchOf(batches: number, tally: Tally): Stretch {
  return [batches, ...tallyFields.map((field) => tally[field])];
}

/** Records the batch that follows `before` others. */
export function appendBatch(stretches: Stretch[], before: number, batch: Tally): void {
  const last = stretches.at(-1);
  if (last && last[0] < before * JOINED_SHARE && batch.frameErrors + tallyOf(last).frameErrors === 0) {
    stretches[stretches.length - 1] = stretchOf(last[0] + 1, addTally(tallyOf(last), batch));
  } else {
    stretches.push(stretchOf(1, batch));
  }
}

/** The counts of the first `batches`. Of a stretch that is cut, only the iterations are an estimate. */
export function tallyUpTo(stretches: readonly Stretch[], batches: number): Tally {
  const total = emptyTally();
  for (const stretch of stretches) {
    const [taken, part] = [Math.min(stretch[0], batches), tallyOf(stretch)];
    if (taken === 0) break;
    if (taken < stretch[0]) {
      part.frames = taken * BATCH_FRAMES;
      part.iterations = Math.round((part.iterations * taken) / stretch[0]);
    }
    addTally(total, part);
    batches -= taken;
  }
  return total;
}

/** Whether the counts of a stretch could have come from a run. */
function isPossible(stretch: Stretch): boolean {
  const { frames, frameErrors, undetectedErrors, bitErrors } = tallyOf(stretch);
  const isOrdered = undetectedErrors <= frameErrors && frameErrors <= Math.min(frames, bitErrors);
  return isOrdered && Math.ceil(frames / BATCH_FRAMES) === stretch[0];
}

export const stretchField = v.pipe(
  v.array(v.pipe(amountField, v.integer("an integer")), "an array"),
  v.length(1 + tallyFields.length, `${1 + tallyFields.length} counts`),
  v.check(isPossible, "counts that agree with each other"),
);
