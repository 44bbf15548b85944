import type { Link } from "shapecode";
import type { FadingLink, InterferedLink } from "shapecode/link";
import { fromSpec, parseSpec } from "shapecode/sim";

let latest: { spec: string; link: Link } | undefined;

/** The link of a spec's text. The latest is kept, as building one can take seconds. */
export function linkOf(spec: string): Link {
  if (latest?.spec !== spec) latest = { spec, link: fromSpec(parseSpec(spec), { kind: "link" }) };
  return latest.link;
}

export const isFaded = (link: Link): link is FadingLink => link.spec.type === "fadingLink";
export const isInterfered = (link: Link): link is InterferedLink => "interferenceDb" in link;
export const isOnOff = (link: Link): boolean =>
  ["llpsLink", "sparseDenseLink", "bootstrapLink"].includes(link.spec.type);
