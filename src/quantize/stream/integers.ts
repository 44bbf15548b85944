// Entropy coding of integers whose distribution is not known ahead: an adaptive binary arithmetic coder, over the
// digits of an Elias gamma code. Writing and reading take the same steps, so one model serves both.

/** Codes one binary decision. A writer takes `bit` and a reader ignores it; both give it back. */
abstract class Decisions {
  protected low = 0;
  protected high = 2 ** 32 - 1;

  /** @param zeros - The chance of a 0 is zeros / total. */
  code(bit: number, zeros: number, total: number): number {
    const middle = this.low + Math.floor(((this.high - this.low) * zeros) / total);
    bit = this.choose(bit, middle);
    if (bit) this.low = middle + 1;
    else this.high = middle;
    while ((this.low ^ this.high) >>> 24 === 0) {
      this.shift();
      this.low = (this.low << 8) >>> 0;
      this.high = ((this.high << 8) | 255) >>> 0;
    }
    return bit;
  }

  protected abstract choose(bit: number, middle: number): number;
  /** The leading byte of the interval is settled. */
  protected abstract shift(): void;
}

export class DecisionWriter extends Decisions {
  readonly #bytes: number[] = [];

  protected choose(bit: number): number {
    return bit;
  }

  protected shift(): void {
    this.#bytes.push(this.high >>> 24);
  }

  /** One more byte, with the zeros that a reader adds, lies inside the interval. */
  finish(): Uint8Array {
    this.shift();
    return Uint8Array.from(this.#bytes);
  }
}

export class DecisionReader extends Decisions {
  readonly #bytes: Uint8Array;
  #at = 0;
  #value = 0;

  constructor(bytes: Uint8Array) {
    super();
    this.#bytes = bytes;
    while (this.#at < 4) this.shift();
  }

  protected choose(_bit: number, middle: number): number {
    return Number(this.#value > middle);
  }

  protected shift(): void {
    this.#value = ((this.#value << 8) | (this.#at < this.#bytes.length ? this.#bytes[this.#at] : 0)) >>> 0;
    this.#at++;
  }
}

/** Integers lie within this of 0. */
export const MAX_INTEGER = 2 ** 30;
const MAX_EXPONENT = 30;
/** The digits after a magnitude's first that are modelled. Later ones are as good as uniform. */
const MODELLED_DIGITS = 2;
/** For each exponent: whether it is passed, then the tree of the modelled digits. */
const EXPONENT_NODES = 1 << MODELLED_DIGITS;
const SIDE_NODES = (MAX_EXPONENT + 1) * EXPONENT_NODES;
const CONTEXT_NODES = 1 + 2 * SIDE_NODES;
/** Weights are halved here, so that the model follows a signal that changes. */
const MAX_WEIGHT = 2 ** 13;

/** Learns a distribution for each context, by the estimator of Krichevsky and Trofimov at each decision. */
export class IntegerModel {
  readonly #decisions: Decisions;
  readonly #weights: Uint16Array;

  constructor(decisions: Decisions, contexts: number) {
    this.#decisions = decisions;
    this.#weights = new Uint16Array(2 * contexts * CONTEXT_NODES).fill(1);
  }

  /** Writes `value`, or reads one and ignores that given. */
  code(context: number, value: number): number {
    const isNegative = this.#decide(context * CONTEXT_NODES, Number(value < 0));
    const magnitude = value < 0 ? -value : value + 1;
    let node = context * CONTEXT_NODES + 1 + isNegative * SIDE_NODES;
    let exponent = 0;
    for (; exponent < MAX_EXPONENT && this.#decide(node, Number(magnitude >> exponent > 1)); exponent++) {
      node += EXPONENT_NODES;
    }
    let digits = 1;
    while (exponent-- > 0) {
      const digit = (magnitude >> exponent) & 1;
      digits +=
        digits + (digits < EXPONENT_NODES ? this.#decide(node + digits, digit) : this.#decisions.code(digit, 1, 2));
    }
    return isNegative ? -digits : digits - 1;
  }

  #decide(node: number, given: number): number {
    const weights = this.#weights;
    const at = 2 * node;
    const total = weights[at] + weights[at + 1];
    const bit = this.#decisions.code(given, weights[at], total);
    weights[at + bit] += 2;
    if (total >= MAX_WEIGHT) {
      weights[at] = (weights[at] >> 1) | 1;
      weights[at + 1] = (weights[at + 1] >> 1) | 1;
    }
    return bit;
  }
}
