import { describe, ShapecodeError } from "../../core/errors.js";
import type { Codec } from "../../core/kinds.js";
import { suggest } from "../../core/suggest.js";
import { awgn } from "./awgn.js";
import type { Carrier, Channel } from "./channel.js";
import { edit } from "./edit.js";
import { powerLine } from "./power-line.js";
import { symmetric } from "./symmetric.js";

/** Where several would do, the first is taken. */
export const channels: readonly Channel[] = [awgn, symmetric, edit, powerLine];

/** The channel that takes `codec` and has `parameter`: the one called `name`, or else the first. */
export function findChannel(codec: Codec, parameter: string, name?: string): [Channel, Carrier] {
  const names = channels.map((channel) => channel.name);
  if (name !== undefined && !names.includes(name)) {
    throw new ShapecodeError("INVALID_OPTION", `no channel is called ${describe(name)}; ${suggest(name, names)}`);
  }
  for (const channel of channels) {
    const carrier =
      (name ?? channel.name) === channel.name && channel.parameters.includes(parameter) && channel.carrierOf(codec);
    if (carrier) return [channel, carrier];
  }
  const fitting = channels.filter((channel) => channel.carrierOf(codec));
  const offer = fitting.map((channel) => `${channel.name} (${channel.parameters.join(", ")})`).join(" and ");
  const asked = `${describe(parameter)}${name === undefined ? "" : ` on ${name}`}`;
  throw new ShapecodeError(
    "MISMATCH",
    `${codec.spec.type} cannot be swept over ${asked}; it runs on ${offer || "no channel"}`,
  );
}
