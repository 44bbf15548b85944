/** Computes a value at the first call and keeps it. */
export function lazy<T extends object | number | bigint>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** `Object.assign`, but getters stay getters and are not called. */
export function withFields<T extends object, Fields extends object>(target: T, fields: Fields | undefined): T & Fields {
  return Object.defineProperties(target, Object.getOwnPropertyDescriptors(fields ?? {})) as T & Fields;
}

function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== "object" || value === null) return 0;
  // The constant stands for the object itself, so that tiny tables cannot pile up.
  return Object.values(value).reduce<number>((total, field) => total + bytesOf(field), 4096);
}

/**
 * Lets codecs with equal parameters share one table. Only the latest tables are remembered, up to `maxBytes`;
 * the others live as long as a codec holds them.
 */
export class RecentTables<T extends object> {
  readonly #tables = new Map<string, T>();
  readonly #maxBytes: number;
  #bytes = 0;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  get(key: string, build: () => T): T {
    const known = this.#tables.get(key);
    if (known) return known;
    const table = build();
    this.#tables.set(key, table);
    this.#bytes += bytesOf(table);
    for (const [oldKey, old] of this.#tables) {
      if (this.#bytes <= this.#maxBytes) break;
      this.#tables.delete(oldKey);
      this.#bytes -= bytesOf(old);
    }
    return table;
  }
}
