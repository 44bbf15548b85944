import { parityCheckCode, parityCheckCodeOptions } from "../../ldpc/codes/parity-check-code.js";
import { puncturedCode, rateMatchingOptions, shortenedCode } from "../../ldpc/codes/rate-matching.js";
import { llpsEncoder, llpsEncoderOptions } from "../../ldpc/parity-shaping/llps-encoder.js";
import { syndromeMatcher, syndromeMatcherOptions } from "../../ldpc/parity-shaping/syndrome-matcher.js";
import { coupledCode, coupledCodeOptions } from "../../ldpc/protographs/coupled.js";
import { liftProtograph, liftProtographOptions } from "../../ldpc/protographs/lift.js";
import { nestedLdpcCode, nestedLdpcCodeOptions } from "../../ldpc/protographs/nested/codes.js";
import { macKayNealCode, macKayNealCodeOptions } from "../../ldpc/protographs/rate-adaptive/mother-code.js";
import { dvbs2Code, dvbs2CodeOptions } from "../../ldpc/standards/dvbs2.js";
import { nrCode, nrCodeOptions } from "../../ldpc/standards/nr.js";
import { wifiCode, wifiCodeOptions } from "../../ldpc/standards/wifi.js";
import { wimaxCode, wimaxCodeOptions } from "../../ldpc/standards/wimax.js";
import { entry } from "./entry.js";

export const ldpcEntries = {
  parityCheckCode: entry("code", parityCheckCode, parityCheckCodeOptions),
  puncturedCode: entry("code", puncturedCode, rateMatchingOptions),
  shortenedCode: entry("code", shortenedCode, rateMatchingOptions),
  wifiCode: entry("code", wifiCode, wifiCodeOptions),
  wimaxCode: entry("code", wimaxCode, wimaxCodeOptions),
  dvbs2Code: entry("code", dvbs2Code, dvbs2CodeOptions),
  nrCode: entry("code", nrCode, nrCodeOptions),
  liftProtograph: entry("code", liftProtograph, liftProtographOptions),
  coupledCode: entry("code", coupledCode, coupledCodeOptions),
  macKayNealCode: entry("code", macKayNealCode, macKayNealCodeOptions),
  syndromeMatcher: entry("matcher", syndromeMatcher, syndromeMatcherOptions),
  llpsEncoder: entry("code", llpsEncoder, llpsEncoderOptions),
  nestedLdpcCode: entry("code", nestedLdpcCode, nestedLdpcCodeOptions),
};
