// Every codec that a spec can name. A spec's `type` is the name of its factory, and its other fields are the options.
import type { Kind, Kinds } from "../core/kinds.js";
import type { OptionsSchema } from "../core/options.js";
import { parityCheckCode, parityCheckCodeOptions } from "../ldpc/codes/parity-check-code.js";
import { puncturedCode, rateMatchingOptions, shortenedCode } from "../ldpc/codes/rate-matching.js";
import { dvbs2Code, dvbs2CodeOptions } from "../ldpc/standards/dvbs2.js";
import { nrCode, nrCodeOptions } from "../ldpc/standards/nr.js";
import { coupledCode, coupledCodeOptions } from "../ldpc/protographs/coupled.js";
import { liftProtograph, liftProtographOptions } from "../ldpc/protographs/lift.js";
import { llpsEncoder, llpsEncoderOptions } from "../ldpc/parity-shaping/llps-encoder.js";
import { syndromeMatcher, syndromeMatcherOptions } from "../ldpc/parity-shaping/syndrome-matcher.js";
import { macKayNealCode, macKayNealCodeOptions } from "../ldpc/protographs/rate-adaptive/mother-code.js";
import { wifiCode, wifiCodeOptions } from "../ldpc/standards/wifi.js";
import { wimaxCode, wimaxCodeOptions } from "../ldpc/standards/wimax.js";
import { codedLinkOptions } from "../link/coded-link.js";
import { dirtyPaperLink, dirtyPaperLinkOptions } from "../link/parity-shaping/dirty-paper.js";
import {
  interferenceAsNoiseLink,
  interferenceAsNoiseLinkOptions,
} from "../link/parity-shaping/interference-as-noise.js";
import { llpsLink, llpsLinkOptions } from "../link/parity-shaping/llps.js";
import { pasLink, pasLinkOptions } from "../link/pas.js";
import { macKayNealLink, macKayNealLinkOptions } from "../link/rate-adaptive/mackay-neal.js";
import { uniformLink } from "../link/uniform.js";
import { ccdm, ccdmOptions } from "../shaping/ccdm/ccdm.js";
import { ess, essOptions } from "../shaping/ess/ess.js";

export interface Entry {
  readonly kind: Kind;
  readonly options: OptionsSchema;
  /** Checks its options itself. */
  readonly create: (options: never) => Kinds[Kind];
}

export const registry: ReadonlyMap<string, Entry> = new Map<string, Entry>([
  ["ccdm", { kind: "matcher", options: ccdmOptions, create: ccdm }],
  ["ess", { kind: "matcher", options: essOptions, create: ess }],
  ["parityCheckCode", { kind: "code", options: parityCheckCodeOptions, create: parityCheckCode }],
  ["puncturedCode", { kind: "code", options: rateMatchingOptions, create: puncturedCode }],
  ["shortenedCode", { kind: "code", options: rateMatchingOptions, create: shortenedCode }],
  ["wifiCode", { kind: "code", options: wifiCodeOptions, create: wifiCode }],
  ["wimaxCode", { kind: "code", options: wimaxCodeOptions, create: wimaxCode }],
  ["dvbs2Code", { kind: "code", options: dvbs2CodeOptions, create: dvbs2Code }],
  ["nrCode", { kind: "code", options: nrCodeOptions, create: nrCode }],
  ["liftProtograph", { kind: "code", options: liftProtographOptions, create: liftProtograph }],
  ["coupledCode", { kind: "code", options: coupledCodeOptions, create: coupledCode }],
  ["macKayNealCode", { kind: "code", options: macKayNealCodeOptions, create: macKayNealCode }],
  ["macKayNealLink", { kind: "link", options: macKayNealLinkOptions, create: macKayNealLink }],
  ["pasLink", { kind: "link", options: pasLinkOptions, create: pasLink }],
  ["uniformLink", { kind: "link", options: codedLinkOptions, create: uniformLink }],
  ["syndromeMatcher", { kind: "matcher", options: syndromeMatcherOptions, create: syndromeMatcher }],
  ["llpsEncoder", { kind: "code", options: llpsEncoderOptions, create: llpsEncoder }],
  ["llpsLink", { kind: "link", options: llpsLinkOptions, create: llpsLink }],
  ["dirtyPaperLink", { kind: "link", options: dirtyPaperLinkOptions, create: dirtyPaperLink }],
  [
    "interferenceAsNoiseLink",
    { kind: "link", options: interferenceAsNoiseLinkOptions, create: interferenceAsNoiseLink },
  ],
]);
