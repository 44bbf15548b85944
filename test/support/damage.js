/** Calls `visit` with every damaged copy of `word` whose cost is below `budget`: 1 an erasure, `errorCost` an error. */
export function forEachDamage(word, q, budget, visit, errorCost = 2) {
  const damaged = [...word];
  const extend = (from, left) => {
    visit(damaged);
    for (let at = from; at < word.length; at++) {
      for (let value = -1; value < q; value++) {
        const cost = value < 0 ? 1 : errorCost;
        if (value === word[at] || cost >= left) continue;
        damaged[at] = value;
        extend(at + 1, left - cost);
      }
      damaged[at] = word[at];
    }
  };
  extend(0, budget);
}

/** How many of those patterns `code` does not decode to `bits`, and how many there are. */
export function countFailures(code, bits, budget, { errorCost, options } = {}) {
  const received = [];
  forEachDamage(code.encode(bits), code.q, budget, (word) => received.push(...word), errorCost);
  const { valid, bits: got } = code.decode(new Int32Array(received), options);
  const failures = valid.filter((flag, block) => !flag || bits.some((bit, i) => bit !== got[block * code.k + i]));
  return { failures: failures.length, patterns: valid.length };
}
