// How each kind of codec goes over real samples.
import { type Codec, isKind, type Link } from "../../../core/kinds.js";
import { isLdpcCode } from "../../../ldpc/codes/code.js";
import { uniformLink } from "../../../link/uniform.js";
import { constrainedLink } from "./constrained.js";
import { denseCodeLink, latticeCodeLink } from "./lattice.js";
import { constellationLink } from "./constellation.js";
import { shapedParityLink } from "./llps.js";
import { matcherLink } from "./matcher.js";
import { multilevelLink } from "./multilevel.js";
import { polarLink } from "./polar.js";
import { sortedLink } from "./spherical.js";

/** Each gives undefined for a codec that is not its own. */
const adapters: ((codec: Codec) => Link | undefined)[] = [
  (codec) => (isKind("link", codec) ? codec : undefined),
  (codec) => (isLdpcCode(codec) ? uniformLink({ code: codec, ask: 2, backend: codec.backend }) : undefined),
  (codec) => shapedParityLink(codec, asLink),
  polarLink,
  sortedLink,
  multilevelLink,
  denseCodeLink,
  latticeCodeLink,
  constellationLink,
  matcherLink,
  constrainedLink,
];

export function asLink(codec: Codec): Link | undefined {
  return adapters.reduce<Link | undefined>((link, adapt) => link ?? adapt(codec), undefined);
}
