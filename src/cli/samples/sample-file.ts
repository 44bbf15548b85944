import { concatenate } from "../../core/arrays.js";
import { Failure } from "../failure.js";
import { nameOf, readBytes } from "../input.js";

const readers = {
  f32: "getFloat32",
  f64: "getFloat64",
  i32: "getInt32",
  u32: "getUint32",
  i16: "getInt16",
  u16: "getUint16",
  i8: "getInt8",
  u8: "getUint8",
} as const;

/** A pipe cannot be read twice, so a signal's power is that of its beginning, for files too. */
const POWER_SAMPLES = 2 ** 20;

/** A file of real values. A complex sample is two of them. */
export class SampleFile {
  readonly #path: string;
  readonly #datatype: string;
  readonly #valueBytes: number;
  #bytes = 0;
  #isRead = false;

  /** @param datatype - As SigMF names it. */
  constructor(path: string, datatype = "rf32_le") {
    this.#path = path;
    this.#datatype = datatype;
    this.#valueBytes = parseInt(datatype.slice(2)) / 8;
  }

  async *read(): AsyncGenerator<Float32Array> {
    let rest = new Uint8Array(0);
    for await (const chunk of readBytes(this.#path, 2 ** 20)) {
      this.#bytes += chunk.length;
      const bytes = concatenate<Uint8Array>(Uint8Array, [rest, chunk]);
      const count = Math.floor(bytes.length / this.#valueBytes);
      rest = bytes.slice(count * this.#valueBytes);
      yield this.#valuesOf(bytes, count);
    }
    this.#isRead = true;
  }

  /** The mean energy of its first 2^20 finite values, 0 if it has no signal; undefined if it is empty. Then all its values. */
  async withPower(): Promise<[power: number | undefined, AsyncIterable<Float32Array>]> {
    const rest = this.read();
    const head: Float32Array[] = [];
    let [seen, finite, energy] = [0, 0, 0];
    for (let next; seen < POWER_SAMPLES && !(next = await rest.next()).done;) {
      head.push(next.value);
      const values = next.value.subarray(0, POWER_SAMPLES - seen).filter(Number.isFinite);
      energy = values.reduce((total, value) => total + value * value, energy);
      finite += values.length;
      seen += next.value.length;
    }
    async function* all(): AsyncGenerator<Float32Array> {
      yield* head.splice(0);
      yield* rest;
    }
    return [seen > 0 ? energy / Math.max(1, finite) : undefined, all()];
  }

  /** Once it is read: what is wrong with its length, if anything. */
  get lengthFault(): Failure | undefined {
    if (!this.#isRead || this.#bytes % this.#valueBytes === 0) return undefined;
    const type = this.#datatype.includes("f32") ? "float32" : this.#datatype;
    return new Failure(
      `${nameOf(this.#path)} has ${this.#bytes} bytes, not a whole number of ${this.#valueBytes}-byte ${type} samples`,
    );
  }

  requireWhole(): void {
    if (this.lengthFault) throw this.lengthFault;
  }

  #valuesOf(bytes: Uint8Array, count: number): Float32Array {
    if (this.#datatype.endsWith("f32_le")) return new Float32Array(bytes.buffer, 0, count);
    const [type, order] = this.#datatype.slice(1).split("_");
    const [view, reader] = [new DataView(bytes.buffer), readers[type as keyof typeof readers]];
    const middle = type.startsWith("u") ? (256 ** this.#valueBytes - 1) / 2 : 0;
    return new Float32Array(count).map((_, i) => view[reader](i * this.#valueBytes, order === "le") - middle);
  }
}
