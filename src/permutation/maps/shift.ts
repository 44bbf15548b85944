// The shift map of Chee and Purkayastha (Algorithms 4.3 and 5.2, and the conjecture of Section VII): each digit brings
// `width` new entries, the first one q, and is added to all so far, modulo their number.

export interface ShiftShape {
  q: number;
  digits: number;
  /** ceil(log2 q). */
  width: number;
  n: number;
}

/** For q = 2 and 3 only a digit's own entries wrap, and the later digits add up (Lemmas 4.5 and 5.3). */
function shiftBySums(words: Int32Array, input: Uint8Array, { digits, width, n }: ShiftShape): void {
  for (let from = input.length, start = words.length - n; start >= 0; start -= n) {
    let later = 0;
    for (let i = digits, size = n; i > 0; i--, size -= width) {
      const digit = input[--from];
      for (let at = size - width; at < size; at++) {
        words[start + at] = at + digit - (size & ((size - 1 - at - digit) >> 31)) + later;
      }
      later += digit;
    }
    words[start] = later;
  }
}

/** Room for more than n items, and the mask that wraps an index into it. */
function ringFor(n: number): [ring: Int32Array, mask: number] {
  const mask = -1 >>> Math.clz32(n);
  return [new Int32Array(mask + 1), mask];
}

/** Keeps the positions in the order of their values. Adding a digit then just moves so many from the back to the front. */
function shiftByRotation(words: Int32Array, input: Uint8Array, { q, width, n }: ShiftShape): void {
  const [ring, mask] = ringFor(n);
  for (let from = 0, start = 0; start < words.length; start += n) {
    let head = 0;
    for (let size = q, position = 0; size <= n; size += width) {
      for (; position < size; position++) ring[(head + position) & mask] = position;
      for (let left = input[from++]; left > 0; left--) {
        head--;
        ring[head & mask] = ring[(head + size) & mask];
      }
    }
    for (let value = 0; value < n; value++) words[start + ring[(head + value) & mask]] = value;
  }
}

export function shiftMap(words: Int32Array, input: Uint8Array, shape: ShiftShape): void {
  (shape.q <= 3 ? shiftBySums : shiftByRotation)(words, input, shape);
}

/** The value that occurs most often in `ballots`, or -1 if none does alone. */
function winnerOf(ballots: Int32Array, count: number): number {
  let winner = -1;
  let most = 0;
  for (let i = 0; i < count; i++) {
    let votes = 0;
    for (let j = i; j < count; j++) votes += Number(ballots[j] === ballots[i]);
    if (votes >= most) winner = votes > most ? ballots[i] : -1;
    if (votes > most) most = votes;
  }
  return winner;
}

/**
 * The estimator for q >= 4: reads the last digit from its newest entries, undoes its shift, and repeats. A digit that
 * cannot be read cannot be undone, so it erases all before it.
 */
export function unshift(estimates: Int32Array, received: Int32Array, { q, digits, width, n }: ShiftShape): void {
  // The received values in the order of what they have become, and where each stands: -1 once it is out of range.
  const [ring, mask] = ringFor(n);
  const places = new Int32Array(n);
  const ballots = new Int32Array(width);
  estimates.fill(-1);
  for (let block = 0; block * n < received.length; block++) {
    for (let value = 0; value < n; value++) ring[value] = places[value] = value;
    for (let i = digits - 1, size = n, head = 0; i >= 0; i--, size -= width) {
      let count = 0;
      for (let position = size - width; position < size; position++) {
        const value = received[block * n + position];
        if (value < 0 || value >= n || places[value] < 0) continue;
        const shift = (places[value] - head - position + size) % size;
        if (shift < q) ballots[count++] = shift;
      }
      const digit = winnerOf(ballots, count);
      if (digit < 0) break;
      estimates[block * digits + i] = digit;
      for (const end = head + digit; head < end; head++) {
        places[(ring[(head + size) & mask] = ring[head & mask])] = head + size;
      }
      for (let at = size - width; at < size; at++) places[ring[(head + at) & mask]] = -1;
    }
  }
}

/** For q = 2 and 3, a received 0 settles its own digit and makes all later ones 0 (Lemmas 4.8 and 5.7). */
export function trustZeros(estimates: Int32Array, received: Int32Array, { digits, width, n }: ShiftShape): void {
  for (let block = 0; block * n < received.length; block++) {
    const position = received.subarray(block * n, (block + 1) * n).indexOf(0);
    if (position < 0) continue;
    const count = Math.ceil(position / width);
    estimates.fill(0, block * digits + count, (block + 1) * digits);
    if (count > 0) estimates[block * digits + count - 1] = count * width + 1 - position;
  }
}
