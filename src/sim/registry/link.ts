import { codedLinkOptions } from "../../link/coded-link.js";
import { fadingLink, fadingLinkOptions } from "../../link/fading/fading-link.js";
import { latticeLink, latticeLinkOptions } from "../../link/lattice/link.js";
import { dirtyPaperLink, dirtyPaperLinkOptions } from "../../link/parity-shaping/dirty-paper.js";
import {
  interferenceAsNoiseLink,
  interferenceAsNoiseLinkOptions,
} from "../../link/parity-shaping/interference-as-noise.js";
import { llpsLink, llpsLinkOptions } from "../../link/parity-shaping/llps.js";
import { pasLink, pasLinkOptions } from "../../link/pas.js";
import { macKayNealLink, macKayNealLinkOptions } from "../../link/rate-adaptive/mackay-neal.js";
import { signBitLink, signBitLinkOptions } from "../../link/sign-bit/link.js";
import { bootstrapLink, bootstrapLinkOptions } from "../../link/sparse-dense/bootstrap.js";
import { sparseDenseLink, sparseDenseLinkOptions } from "../../link/sparse-dense/sparse-dense.js";
import { sphericalLink, sphericalLinkOptions } from "../../link/spherical/spherical-link.js";
import { uniformLink } from "../../link/uniform.js";
import { entry } from "./entry.js";

export const linkEntries = {
  macKayNealLink: entry("link", macKayNealLink, macKayNealLinkOptions),
  pasLink: entry("link", pasLink, pasLinkOptions),
  uniformLink: entry("link", uniformLink, codedLinkOptions),
  sphericalLink: entry("link", sphericalLink, sphericalLinkOptions),
  llpsLink: entry("link", llpsLink, llpsLinkOptions),
  dirtyPaperLink: entry("link", dirtyPaperLink, dirtyPaperLinkOptions),
  interferenceAsNoiseLink: entry("link", interferenceAsNoiseLink, interferenceAsNoiseLinkOptions),
  sparseDenseLink: entry("link", sparseDenseLink, sparseDenseLinkOptions),
  bootstrapLink: entry("link", bootstrapLink, bootstrapLinkOptions),
  signBitLink: entry("link", signBitLink, signBitLinkOptions),
  fadingLink: entry("link", fadingLink, fadingLinkOptions),
  latticeLink: entry("link", latticeLink, latticeLinkOptions),
};
