// A labelling gives each symbol an integer, whose bits are the levels of a bit-level matcher, most significant first.
import { ShapecodeError } from "../../core/errors.js";
import { integer, listOf, type Schema } from "../../core/options.js";

/** The symbols of a matcher are bytes. */
export const MAX_LEVELS = 8;

export function labelsOption(): Schema<number[]> {
  return listOf(integer(0, 2 ** MAX_LEVELS - 1), 2 ** MAX_LEVELS);
}

/** Refuses anything but an order of 0 to q - 1. */
export function requireLabels(owner: string, labels: readonly number[], q: number): void {
  if (labels.length !== q) {
    const message = `${owner}: labels must have an entry for each of the ${q} symbols, got ${labels.length}`;
    throw new ShapecodeError("MISMATCH", message);
  }
  const at = labels.findIndex((label, symbol) => label >= q || labels.indexOf(label) < symbol);
  if (at >= 0) {
    const message = `${owner}: labels must hold each of 0 to ${q - 1} once, got ${labels[at]} at labels[${at}]`;
    throw new ShapecodeError("OUT_OF_RANGE", message);
  }
}
