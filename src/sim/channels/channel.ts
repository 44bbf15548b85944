import type * as v from "valibot";
import type { Codec } from "../../core/kinds.js";
import { type OptionsSchema, parseOptions } from "../../core/options.js";
import type { Send } from "../../link/batches.js";

/** Values for a channel's parameters, as plain JSON. */
export type Settings = Readonly<Record<string, unknown>>;

/** A codec on a channel whose parameters are all set. */
export interface Passage {
  readonly send: Send;
  /** Other ways to state the noise, for the results. */
  readonly axes?: Readonly<Record<string, number>>;
}

/** How one codec crosses a channel. */
export interface Carrier<S = Settings> {
  at(settings: S): Passage;
  /** The value of a parameter at which the channel's capacity is the codec's rate, where that is known. */
  capacityLimit?(parameter: string): number | undefined;
}

/** A channel that simulations can sweep. */
export interface Channel {
  readonly name: string;
  readonly parameters: readonly string[];
  /** Undefined for a codec that was not made for this channel. */
  carrierOf(codec: Codec): Carrier | undefined;
}

/** A channel whose settings are checked by `schema`. Any number among them can be swept. */
export function defineChannel<S extends OptionsSchema>(
  name: string,
  schema: S,
  carrierOf: (codec: Codec) => Carrier<v.InferOutput<S>> | undefined,
): Channel {
  return {
    name,
    parameters: Object.keys(schema.entries),
    carrierOf(codec) {
      const carrier = carrierOf(codec);
      return carrier && { ...carrier, at: (settings) => carrier.at(parseOptions(name, schema, settings)) };
    },
  };
}
