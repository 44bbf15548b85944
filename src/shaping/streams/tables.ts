import { sum } from "../../core/arrays.js";
import type { Matcher } from "../../core/kinds.js";

/** What the tables of these matchers take together. A user's own matcher that does not say counts as none. */
export function sharedTableBytes(matchers: readonly (Matcher & { tableBytes?: number })[]): number {
  return sum([...new Set(matchers)].map(({ tableBytes = 0 }) => tableBytes));
}
