// Each stage of an addressing scheme sees sets of points of one size, and needs only their energies.

export interface Energies {
  /** For each set, the mean energy of its points. */
  readonly means: Float64Array;
  /** For each set, the most energy that any pair of any of its points has. */
  readonly peaks: Float32Array;
}

/** As `Energies`, of one set. */
export interface Energy {
  mean: number;
  peak: number;
}

export function emptyEnergies(sets: number): Energies {
  return { means: new Float64Array(sets), peaks: new Float32Array(sets) };
}

/** Joins each run of `size` sets into one. A size of 1/2 cuts each set into two of the same energy. */
export function joinRuns({ means, peaks }: Energies, size: number): Energies {
  const runs = emptyEnergies(means.length / size);
  for (let run = 0; run < runs.means.length; run++) {
    for (let set = Math.floor(run * size); set < (run + 1) * size; set++) {
      runs.means[run] += means[set];
      runs.peaks[run] = Math.max(runs.peaks[run], peaks[set]);
    }
    runs.means[run] /= Math.ceil(size);
  }
  return runs;
}

/** The products of `fan` sets. Each word lists its factors, in `width` bits each. */
export function productsOf({ means, peaks }: Energies, words: Int32Array, fan: number, width: number): Energies {
  const products = emptyEnergies(words.length);
  for (let i = 0; i < words.length; i++) {
    for (let factor = 0; factor < fan; factor++) {
      const set = (words[i] >> (factor * width)) & ((1 << width) - 1);
      products.means[i] += means[set];
      products.peaks[i] = Math.max(products.peaks[i], peaks[set]);
    }
  }
  return products;
}

/** Sorts runs of `size` words by their `means`, and keeps equal ones in order. */
export function sortRuns(words: Int32Array, means: Float64Array, size: number): Int32Array {
  // A typed sort and a search for each run are several times quicker than a sort with a comparator.
  const rising = means.slice().sort();
  const taken = new Int32Array(means.length);
  const sorted = new Int32Array(words.length);
  for (let run = 0; run < means.length; run++) {
    let first = 0;
    for (let span = means.length; span > 1; span -= span >> 1) {
      if (rising[first + (span >> 1) - 1] < means[run]) first += span >> 1;
    }
    const rank = first + taken[first]++;
    for (let i = 0; i < size; i++) sorted[rank * size + i] = words[run * size + i];
  }
  return sorted;
}

/** Of a block in which each set occurs so many times on average. */
export function energyOf({ means, peaks }: Energies, uses: Float64Array): Energy {
  return {
    mean: uses.reduce((total, count, set) => total + count * means[set], 0),
    peak: uses.reduce((most, count, set) => (count > 0 ? Math.max(most, peaks[set]) : most), 0),
  };
}
