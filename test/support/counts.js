/** The points of some curves without their times, which no seed fixes. */
export const countsOf = (curves) =>
  curves.map(({ points }) => points.map((point) => ({ ...point, seconds: 0, bitsPerSecond: 0 })));
