/** Why a call was refused. Codes are stable; messages may improve. */
export type ErrorCode =
  /** An option is unknown, missing or of the wrong type. */
  | "INVALID_OPTION"
  /** An option has the right type, but a value that cannot work. */
  | "OUT_OF_RANGE"
  /** The data is of the wrong type, or holds a value that it may not. */
  | "INVALID_INPUT"
  /** The data is not a whole number of blocks, or `out` has the wrong length. */
  | "BAD_LENGTH"
  /** Parts that are each fine do not fit together. */
  | "MISMATCH"
  /** A size is past a stated limit, or past the memory that the host gives. */
  | "TOO_LARGE"
  /** `backend: "wasm"` was asked for where WebAssembly SIMD cannot run. */
  | "BACKEND_UNAVAILABLE"
  /** A spec or a name does not describe a codec. */
  | "INVALID_SPEC"
  /** Stored data comes from a later release. */
  | "UNSUPPORTED_VERSION"
  /** The text of a spec, results or a checkpoint cannot be understood. */
  | "INVALID_FILE"
  /** Something outside is missing: an optional package, Redis, a worker, or a file that can be written. */
  | "UNAVAILABLE"
  /** A pool has as many calls waiting as it may. */
  | "BUSY"
  /** A decoding stream lost bytes and has no `onLost` to tell. */
  | "DATA_LOST";

/** The one error that misuse of this library gives. Noise is not misuse: it clears a `valid` flag. */
export class ShapecodeError extends Error {
  override readonly name = "ShapecodeError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A short, one-line picture of any value, for the "got ..." of a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return type === "Object" ? "an object" : `${/^[AEIO]/.test(type) ? "an" : "a"} ${type}`;
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Undefined where a factory says that what is asked for cannot exist, or is too large. */
export function unlessRefused<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof ShapecodeError && ["OUT_OF_RANGE", "TOO_LARGE"].includes(error.code)) return undefined;
    throw error;
  }
}
