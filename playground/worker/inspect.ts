import type { Link } from "shapecode";
import { linkOf } from "./link.js";
import { referenceFor } from "./reference.js";
import { capacityLimitDb, waterfallDb } from "./waterfall.js";

/** What the page knows of a link. */
export interface Profile {
  name: string;
  /** As text. */
  spec: string;
  n: number;
  k: number;
  capacityLimitDb: number;
  waterfallDb: number;
}

function profileOf(name: string, link: Link): Profile {
  const { spec, n, k } = link;
  return {
    name,
    spec: JSON.stringify(spec),
    n,
    k,
    capacityLimitDb: capacityLimitDb(link),
    waterfallDb: waterfallDb(link),
  };
}

/** Builds a link. Gives its profile, and then that of its uniform reference if it has one. */
export function inspect({ name, spec }: { name: string; spec: string }): Profile[] {
  const link = linkOf(spec);
  const reference = referenceFor(link);
  return [profileOf(name, link), ...(reference ? [profileOf(reference.name, reference.link)] : [])];
}
