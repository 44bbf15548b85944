import type { Kind, Kinds } from "../../core/kinds.js";
import type { OptionsSchema } from "../../core/options.js";

export interface Entry {
  readonly kind: Kind;
  readonly options: OptionsSchema;
  /** Checks its options itself. */
  readonly create: (options: never) => Kinds[Kind];
}

export function entry<K extends Kind>(kind: K, create: (options: never) => Kinds[K], options: OptionsSchema): Entry {
  return { kind, create, options };
}
