import { bchCode, bchCodeOptions } from "../../fec/bch/code.js";
import { extendedBchCode, extendedBchCodeOptions } from "../../fec/bch/extended.js";
import { polarCode, polarCodeOptions } from "../../fec/polar/code.js";
import { entry } from "./entry.js";

export const fecEntries = {
  bchCode: entry("codebook", bchCode, bchCodeOptions),
  polarCode: entry("code", polarCode, polarCodeOptions),
  extendedBchCode: entry("code", extendedBchCode, extendedBchCodeOptions),
};
