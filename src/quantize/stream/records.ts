// The container of compressed samples (docs/formats.md): a header, then records. Each ends in a CRC-32 that also covers
// the one before it, so a record that is lost, repeated or out of place shows.
import { concatenate, sum } from "../../core/arrays.js";
import { viewOf } from "../../core/bits.js";
import { crc32 } from "../../core/crc32.js";
import { ShapecodeError } from "../../core/errors.js";

/** "SHPQ". */
const MAGIC = 0x53485051;
const VERSION = 1;
const WORD_BYTES = 4;
const HEADER_BYTES = 3 * WORD_BYTES;
const HEAD_BYTES = 2 * WORD_BYTES;

export const MAX_SEGMENT_SAMPLES = 2 ** 24;
/** More than any body takes, so that a damaged length is refused before it is waited for. */
const maxBodyBytes = (count: number): number => 2 ** 24 + 16 * count;

/** A segment of `count` samples. The last record has none, and its body is their total. */
export interface Entry {
  count: number;
  body: Uint8Array;
}

function words(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(WORD_BYTES * values.length);
  values.forEach((value, i) => viewOf(bytes).setUint32(WORD_BYTES * i, value));
  return bytes;
}

const join = (parts: Uint8Array[]): Uint8Array => concatenate<Uint8Array>(Uint8Array, parts);
const totalBody = (total: number): Uint8Array => words(Math.floor(total / 2 ** 32), total % 2 ** 32);

export class RecordWriter {
  #check: Uint8Array = new Uint8Array(0);

  header(fingerprint: number): Uint8Array {
    return this.#sealed([words(MAGIC, VERSION, fingerprint)]);
  }

  segment(count: number, parts: Uint8Array[]): Uint8Array {
    return this.#sealed([words(count, sum(parts.map((part) => part.length))), ...parts]);
  }

  end(total: number): Uint8Array {
    return this.segment(0, [totalBody(total)]);
  }

  #sealed(parts: Uint8Array[]): Uint8Array {
    this.#check = words(crc32(join([this.#check, ...parts])));
    return join([...parts, this.#check]);
  }
}

/** A parser yields how many bytes it needs next, and is then given them; or it yields a segment. */
type Parser<T = void> = Generator<number | Entry, T, Uint8Array>;

function* parse(fingerprint: () => number): Parser {
  let check: Uint8Array = new Uint8Array(0);
  let total = 0;
  const damaged = (): ShapecodeError =>
    new ShapecodeError("DATA_LOST", `the compressed samples are damaged from sample ${total} on`);

  function* verify(...parts: Uint8Array[]): Parser {
    const expected = crc32(join([check, ...parts]));
    check = yield WORD_BYTES;
    if (viewOf(check).getUint32(0) !== expected) throw damaged();
  }

  const magic = yield WORD_BYTES;
  if (viewOf(magic).getUint32(0) !== MAGIC) {
    throw new ShapecodeError("INVALID_FILE", 'these are not compressed samples, which begin with "SHPQ"');
  }
  const header = yield HEADER_BYTES - WORD_BYTES;
  yield* verify(magic, header);
  const version = viewOf(header).getUint32(0);
  if (version !== VERSION) {
    const message = `this release reads compressed samples of version ${VERSION}, got ${version}`;
    throw new ShapecodeError("UNSUPPORTED_VERSION", message);
  }
  if (viewOf(header).getUint32(WORD_BYTES) !== fingerprint()) {
    throw new ShapecodeError("MISMATCH", "the samples were compressed with another quantizer; give the same spec");
  }
  for (;;) {
    const head = yield HEAD_BYTES;
    const [count, length] = [0, WORD_BYTES].map((at) => viewOf(head).getUint32(at));
    if (count > MAX_SEGMENT_SAMPLES || length > maxBodyBytes(count)) throw damaged();
    const body = yield length;
    yield* verify(head, body);
    if (count === 0) {
      if (body.join() !== totalBody(total).join()) throw damaged();
      return;
    }
    yield { count, body };
    total += count;
  }
}

/** Takes the bytes in pieces of any size, and gives only segments that have passed their checks. */
export class RecordReader {
  readonly #parser: Parser;
  /** Gathers what the parser asked for. Undefined after the last record. */
  #field: Uint8Array | undefined;
  #filled = 0;
  #bytes = 0;

  constructor(fingerprint: () => number) {
    this.#parser = parse(fingerprint);
    this.#field = new Uint8Array(this.#parser.next().value as number);
  }

  *push(bytes: Uint8Array): Generator<Entry> {
    this.#bytes += bytes.length;
    for (let at = 0; at < bytes.length;) {
      if (!this.#field)
        throw new ShapecodeError("INVALID_FILE", "other bytes follow the end of the compressed samples");
      const piece = bytes.subarray(at, at + this.#field.length - this.#filled);
      this.#field.set(piece, this.#filled);
      at += piece.length;
      this.#filled += piece.length;
      if (this.#filled < this.#field.length) break;
      let next = this.#parser.next(this.#field);
      for (; typeof next.value === "object"; next = this.#parser.next()) yield next.value;
      this.#field = next.done ? undefined : new Uint8Array(next.value);
      this.#filled = 0;
    }
  }

  end(): void {
    if (!this.#field) return;
    const message = `the compressed samples are cut short or damaged: their end is missing after ${this.#bytes} bytes`;
    throw new ShapecodeError("DATA_LOST", message);
  }
}
