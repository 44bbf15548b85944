// The working memory of one binary: [static data][cached tables][the current call's windows and work space].
// Nothing in it belongs to a caller. Input is copied in and results are copied out, a window at a time.
import { ShapecodeError } from "../core/errors.js";
import type { Instance } from "./binary.js";

/** How an argument of a kernel, after the leading count of blocks, crosses into WebAssembly. */
export type Role =
  /** A typed array of equal blocks that the kernel reads. */
  | "in"
  /** A typed array of equal blocks that the kernel overwrites in full. */
  | "out"
  /** A typed array that the kernel reads and updates as it goes, such as a random generator's. */
  | "state"
  /**
   * An object of int32s, booleans and typed arrays that never changes. It is copied once and cached. The kernel sees
   * an `@unmanaged` class with the same fields in alphabetical order, and an address for each array.
   */
  | "table"
  | "number";

/** A kernel may read and write this many bytes past the end of any array, which spares it most tail loops. */
export const SLACK_BYTES = 64;

const PAGE_BYTES = 65536;
/** Small enough for the second-level cache, and for V8 to swap in optimized code early in a long call. */
const WINDOW_BYTES = 128 * 1024;
/** A window holds whole groups of blocks, so that kernels with a block in each lane run full. */
const LANES = 16;
const TABLE_CACHE_BYTES = 32 * 1024 * 1024;

const footprint = (bytes: number): number => Math.ceil(bytes / 64) * 64 + SLACK_BYTES;
const bytesOf = (array: ArrayBufferView): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

function fieldsOf(table: object): unknown[] {
  const fields = Object.entries<unknown>(table as Record<string, unknown>);
  return fields.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, value]) => value);
}

function tableFootprint(table: object): number {
  const fields = fieldsOf(table);
  const arrays = fields.filter((field) => ArrayBuffer.isView(field));
  return arrays.reduce((total, array) => total + footprint(array.byteLength), footprint(4 * fields.length));
}

/** An array on its way through the heap. */
interface Transfer {
  bytes: Uint8Array;
  address: number;
  /** 0 for state, which crosses whole with every window. */
  blockBytes: number;
}

export class Heap {
  readonly #instance: Instance;
  readonly #base: number;
  #bytes: Uint8Array;
  #tables = new WeakMap<object, number>();
  #tableRoom = TABLE_CACHE_BYTES;
  #tablesEnd: number;
  #top: number;

  constructor(instance: Instance) {
    this.#instance = instance;
    this.#bytes = new Uint8Array(instance.memory.buffer);
    this.#base = this.#tablesEnd = this.#top = this.#bytes.length;
  }

  /**
   * Runs the kernel `name` on `blocks` blocks. If the binary also exports `<name>Work`, that is called with the
   * addresses of the tables, and the kernel gets work space of the size it gives as a last argument.
   */
  run(name: string, roles: readonly Role[], blocks: number, args: readonly unknown[]): void {
    if (blocks === 0) return;
    const tables = this.#cacheTables(args.filter((_, i) => roles[i] === "table") as object[]);
    const workBytes = this.#instance.functions[`${name}Work`]?.(...tables);

    const blockBytes = roles.map((role, i) =>
      role === "in" || role === "out" ? (args[i] as ArrayBufferView).byteLength / blocks : 0,
    );
    const groupBytes = LANES * blockBytes.reduce((total, bytes) => total + bytes, 0);
    const window = Math.min(blocks, LANES * Math.ceil(WINDOW_BYTES / groupBytes));
    const inputs: Transfer[] = [];
    const outputs: Transfer[] = [];
    const values = roles.map((role, i) => {
      if (role === "number") return args[i] as number;
      if (role === "table") return tables.shift() as number;
      const bytes = bytesOf(args[i] as ArrayBufferView);
      const address = this.allocate(role === "state" ? bytes.length : window * blockBytes[i], role);
      const transfer = { bytes, address, blockBytes: blockBytes[i] };
      if (role !== "out") inputs.push(transfer);
      if (role !== "in") outputs.push(transfer);
      return address;
    });
    if (workBytes !== undefined) values.push(this.allocate(workBytes >>> 0, "work"));

    for (let first = 0; first < blocks; first += window) {
      const count = Math.min(window, blocks - first);
      for (const { bytes, address, blockBytes } of inputs) {
        this.#bytes.set(blockBytes ? bytes.subarray(first * blockBytes, (first + count) * blockBytes) : bytes, address);
      }
      this.invoke(name, [count, ...values]);
      for (const { bytes, address, blockBytes } of outputs) {
        bytes.set(this.#bytes.subarray(address, address + (count * blockBytes || bytes.length)), first * blockBytes);
      }
    }
  }

  /** The differential tests override this and `invoke`, to see that kernels write only where they may. */
  protected allocate(bytes: number, use: Role | "work"): number {
    const address = this.#top;
    const end = address + footprint(bytes);
    if (end > this.#bytes.length) {
      const { memory } = this.#instance;
      try {
        memory.grow(Math.ceil((end - this.#bytes.length) / PAGE_BYTES));
      } catch (cause) {
        const message = `WebAssembly memory cannot grow to ${end} bytes (for ${use} space); backend "js" needs less`;
        throw new ShapecodeError("TOO_LARGE", message, { cause });
      }
      this.#bytes = new Uint8Array(memory.buffer);
    }
    this.#top = end;
    return address;
  }

  protected invoke(name: string, args: number[]): void {
    const kernel = this.#instance.functions[name];
    if (!kernel) throw new Error(`the binary has no kernel ${name}; build it again`);
    kernel(...args);
  }

  /** The addresses of these tables. A full cache is emptied: its tables are owned by JavaScript and come back. */
  #cacheTables(tables: object[]): number[] {
    if (!tables.every((table) => this.#tables.has(table))) {
      const needed = tables.reduce((total, table) => total + tableFootprint(table), 0);
      // Room for two of the largest table so far, so that a large one and its neighbours do not evict each other.
      this.#tableRoom = Math.max(this.#tableRoom, 2 * needed);
      if (this.#tablesEnd - this.#base + needed > this.#tableRoom) {
        this.#tables = new WeakMap();
        this.#tablesEnd = this.#base;
      }
    }
    this.#top = this.#tablesEnd;
    return tables.map((table) => this.#tables.get(table) ?? this.#cache(table));
  }

  #cache(table: object): number {
    const struct = Int32Array.from(fieldsOf(table), (field) =>
      ArrayBuffer.isView(field) ? this.#store(field) : Number(field),
    );
    const address = this.#store(struct);
    this.#tables.set(table, address);
    this.#tablesEnd = this.#top;
    return address;
  }

  #store(array: ArrayBufferView): number {
    const address = this.allocate(array.byteLength, "table");
    this.#bytes.set(bytesOf(array), address);
    return address;
  }
}
