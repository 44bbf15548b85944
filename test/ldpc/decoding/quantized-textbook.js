// Algorithms 1 and 2 of Steiner et al. as printed, in doubles. A message is 0 or ±1 in BMP and TMP; L is 1 and H is 2.

const quantizers = {
  bmp: (x) => (x > 0 ? 1 : -1),
  tmp: (x, T) => (x > T ? 1 : x < -T ? -1 : 0),
  qmp: (x, T) => (x >= T ? 2 : x >= 0 ? 1 : x > -T ? -1 : -2),
};

/**
 * The posteriors after exactly `iterations`.
 * @param options.signs - For each check, -1 if its bits must have odd parity.
 */
export function textbook(llrs, { checks, lifting, algorithm, weights, quantizerThreshold = 1.3, iterations, signs }) {
  const [quantize, high] = [quantizers[algorithm], algorithm === "qmp" ? 2 : 1];
  const answers = checks.map((check) => check.map(() => 0));
  let posteriors = Float64Array.from(llrs);
  for (let l = 0; l < iterations; l++) {
    const matrix = weights[Math.min(l, weights.length - 1)];
    const next = Float64Array.from(llrs);
    checks.forEach((check, i) => {
      const inputs = check.map((j, e) => quantize(posteriors[j] - answers[i][e], quantizerThreshold));
      check.forEach((j, e) => {
        let [sign, size] = [signs?.[i] ?? 1, high];
        for (let other = 0; other < inputs.length; other++) {
          if (other === e) continue;
          sign *= Math.sign(inputs[other]);
          size = Math.min(size, Math.abs(inputs[other]));
        }
        answers[i][e] = sign * matrix[Math.floor(i / lifting)][Math.floor(j / lifting)][size === high ? 1 : 0];
        next[j] += answers[i][e];
      });
    });
    posteriors = next;
  }
  return posteriors;
}

/** Sec. II-E: each window starts afresh, and only its first position is kept. */
export function windowTextbook(llrs, { code, window, ...options }) {
  const { checks, components, lifting, positions } = code;
  const [height, width] = [components[0].length * lifting, components[0][0].length * lifting];
  const decided = [];
  for (let position = 0; position < positions; position++) {
    const first = position * width;
    const rows = checks.slice(position * height, (position + window) * height);
    const posteriors = textbook(llrs.slice(first, first + window * width), {
      ...options,
      lifting,
      checks: rows.map((check) => check.filter((j) => j >= first).map((j) => j - first)),
      signs: rows.map((check) => (-1) ** check.filter((j) => j < first && decided[j] < 0).length),
    });
    decided.push(...posteriors.subarray(0, width));
  }
  return decided;
}
