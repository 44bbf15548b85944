// The way between a code's own messages and words, and the columns of its matrix. Unless the code is rate-matched,
// a word is just those columns.
import { allocate, indices } from "../../core/arrays.js";
import { complementOf, inverseOf, Places } from "../../core/places.js";
import type { TannerGraph } from "./graph.js";
import { canComplete } from "./systematic.js";

export interface RateMatching {
  /** The column of each bit that the encoder takes. Those that are not `information` are shortened. */
  readonly inputs: Int32Array;
  /** The column at each place of a word. */
  readonly sent: Int32Array;
}

export class Columns {
  readonly sent: Int32Array;
  /** The rank of the matrix. */
  readonly redundancy: number;
  /** The message among the columns. */
  readonly message: Places;
  readonly isPlain: boolean;
  readonly #graph: TannerGraph;
  readonly #word: Places;
  readonly #inputs: Places;
  readonly #inputCount: number;
  readonly #shortened: Int32Array;
  readonly #repeats: boolean;

  constructor(graph: TannerGraph, information: Int32Array, matching: RateMatching | undefined) {
    const { inputs, sent } = matching ?? { inputs: information, sent: indices(graph.n) };
    const inputOf = inverseOf(inputs, graph.n);
    const carried = information.map((column) => inputOf[column]);
    this.sent = sent;
    this.redundancy = graph.n - inputs.length;
    this.message = new Places(information, graph.n);
    this.isPlain = !matching;
    this.#graph = graph;
    this.#word = new Places(sent, graph.n);
    this.#inputs = new Places(carried, inputs.length);
    this.#inputCount = inputs.length;
    this.#shortened = complementOf(carried, inputs.length).map((input) => inputs[input]);
    this.#repeats = sent.length + complementOf(sent, graph.n).length > graph.n;
  }

  /** What the encoder takes for these messages. */
  inputsOf(frames: number, messages: Uint8Array): Uint8Array {
    if (this.#shortened.length === 0) return messages;
    return this.#inputs.scatter(messages, allocate(Uint8Array, frames * this.#inputCount));
  }

  /** The values of the columns that are sent, in `words` if that is given. */
  wordsOf<T extends Uint8Array | Float32Array>(values: T, words?: T): T {
    return this.isPlain ? values : this.#word.gather(values, words);
  }

  /** An LLR for every column: 0 if it is not sent, the sum if it is sent again, and certain if it is shortened. */
  llrsOf(frames: number, received: Float32Array): Float32Array {
    if (this.isPlain) return received;
    const { n } = this.#graph;
    const llrs = allocate(Float32Array, frames * n);
    if (!this.#repeats) this.#word.scatter(received, llrs);
    for (let at = 0, i = 0; at < llrs.length; at += n) {
      if (this.#repeats) for (const column of this.sent) llrs[at + column] += received[i++] || 0;
      for (const column of this.#shortened) llrs[at + column] = Infinity;
    }
    return llrs;
  }

  /** Whether the bits that are not sent can be chosen so that `word` passes every check. */
  admits(word: Uint8Array): boolean {
    const graph = this.#graph;
    const values = new Int8Array(graph.n).fill(-1);
    this.sent.forEach((column, i) => (values[column] = word[i]));
    for (const column of this.#shortened) values[column] = 0;
    return this.sent.every((column, i) => values[column] === word[i]) && canComplete(graph, values);
  }
}
