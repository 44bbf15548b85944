import { erasureQuantizer, erasureQuantizerOptions } from "../../quantize/ldgm/erasure-quantizer.js";
import { ldgmQuantizer, ldgmQuantizerOptions } from "../../quantize/ldgm/quantizer.js";
import { permutationQuantizer, permutationQuantizerOptions } from "../../quantize/permutation/quantizer.js";
import { trellisQuantizer, trellisQuantizerOptions } from "../../quantize/trellis/quantizer.js";
import { entry } from "./entry.js";

export const quantizeEntries = {
  erasureQuantizer: entry("quantizer", erasureQuantizer, erasureQuantizerOptions),
  ldgmQuantizer: entry("quantizer", ldgmQuantizer, ldgmQuantizerOptions),
  trellisQuantizer: entry("quantizer", trellisQuantizer, trellisQuantizerOptions),
  permutationQuantizer: entry("quantizer", permutationQuantizer, permutationQuantizerOptions),
};
