// The words of the ball around the sorted word, with no table (after Shieh and Tsai, Fig. 1).
import type { Ball } from "./shape.js";

/** The least and the largest symbol that a position may hold. */
export function reachAt({ frequency, radius, symbols }: Ball, position: number): [least: number, most: number] {
  const own = Math.floor(position / frequency);
  return [Math.max(0, own - radius), Math.min(symbols - 1, own + radius)];
}

export function isInBall(ball: Ball, word: Int32Array): boolean {
  const used = new Int32Array(ball.symbols);
  return word.every((symbol, position) => {
    const [least, most] = reachAt(ball, position);
    return symbol >= least && symbol <= most && used[symbol]++ < ball.frequency;
  });
}

/**
 * In lexicographic order, in one array that is used again. No dead end is entered: a prefix can be completed as long as
 * the symbol that is about to go out of reach has room for its copies.
 */
export function* ballWords(ball: Ball): Generator<Uint16Array> {
  const { n, frequency, radius, symbols } = ball;
  const word = new Uint16Array(n);
  const used = new Int32Array(symbols);

  /** Places the least symbol that can stand here, from `first` on. */
  function place(position: number, first: number): boolean {
    const [least, most] = reachAt(ball, position);
    const isForced = position >= radius * frequency && used[least] === position % frequency;
    for (let symbol = Math.max(first, least); symbol <= (isForced ? least : most); symbol++) {
      if (used[symbol] === frequency) continue;
      used[(word[position] = symbol)]++;
      return true;
    }
    return false;
  }

  for (let position = 0; ; position++) {
    for (; position < n; position++) place(position, 0);
    yield word;
    do {
      if (--position < 0) return;
      used[word[position]]--;
    } while (!place(position, word[position] + 1));
  }
}
