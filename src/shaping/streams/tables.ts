import { sum } from "../../core/arrays.js";
import type { Matcher } from "../../core/kinds.js";

/** Equal for matchers that share a table. A user's own matcher may have no spec. */
function familyOf(matcher: Partial<Matcher>): unknown {
  const { spec } = matcher;
  if (spec?.type !== "enumerativeMatcher") return spec ? JSON.stringify(spec) : matcher;
  return JSON.stringify([spec.weights, spec.mantissaBits]);
}

/** What the tables of these matchers take together: the largest of each family. One that does not say has none. */
export function sharedTableBytes(matchers: readonly (Matcher & { tableBytes?: number })[]): number {
  const largest = new Map<unknown, number>();
  for (const matcher of matchers) {
    const family = familyOf(matcher);
    largest.set(family, Math.max(largest.get(family) ?? 0, matcher.tableBytes ?? 0));
  }
  return sum(largest.values());
}
