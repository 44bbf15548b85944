// Decoding by trying every word (Zahr, Matuz and Liva, Sec. III-B): the yardstick for belief propagation on tiny codes.
import { blocksOf } from "../../core/arrays.js";
import type { Code, Matcher, Received } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { correlator } from "../../ldpc/decoding/correlations.js";

/** The number that `correlator` gives to each message that `matcher` can make, once `mask` is added to it. */
export function matchedMessages(matcher: Matcher, mask: Uint8Array): Int32Array {
  const { n, k } = matcher;
  const inputs = Uint8Array.from({ length: k << k }, (_, at) => (Math.floor(at / k) >> (at % k)) & 1);
  const words = matcher.encode(inputs);
  return Int32Array.from({ length: 1 << k }, (_, word) =>
    blocksOf(words, n, word).reduce((number, bit, i) => number | ((bit ^ mask[i]) << i), 0),
  );
}

/** Finds the likeliest of the `candidates` among the messages of `code`. A frame with a tie for it is not valid. */
export function exhaustiveDecoder(code: Code, candidates: () => Int32Array): (llrs: Float32Array) => Received {
  const { n, k } = code;
  const search = lazy(() => ({ correlate: correlator(code), messages: candidates() }));
  return (llrs) => {
    const { correlate, messages } = search();
    const frames = llrs.length / n;
    const [bits, valid] = [new Uint8Array(frames * k), new Uint8Array(frames)];
    for (let frame = 0; frame < frames; frame++) {
      const scores = correlate(blocksOf(llrs, n, frame));
      let best = messages[0];
      let ties = 0;
      for (const message of messages) {
        if (scores[message] < scores[best]) continue;
        ties = scores[message] === scores[best] ? ties + 1 : 1;
        best = message;
      }
      for (let i = 0; i < k; i++) bits[frame * k + i] = (best >> i) & 1;
      valid[frame] = Number(ties === 1);
    }
    return { bits, valid, iterations: new Int32Array(frames) };
  };
}
