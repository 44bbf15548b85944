function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + Number(a[i - 1] !== b[j - 1]));
    }
    row = next;
  }
  return row[b.length];
}

/** The end of a message about an unknown name: the nearest of `names`, or all of them if none is near. */
export function suggest(unknown: string, names: readonly string[]): string {
  const typed = unknown.slice(0, 64).toLowerCase();
  const distances = names.map((name) => editDistance(typed, name.toLowerCase()));
  const least = Math.min(...distances);
  const nearest = names[distances.indexOf(least)];
  const isNear = least <= Math.max(1, typed.length / 2);
  return isNear || names.length > 24 ? `did you mean "${nearest}"?` : `choose from ${names.join(", ")}`;
}
