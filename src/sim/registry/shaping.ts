import { ccdm, ccdmOptions } from "../../shaping/ccdm/ccdm.js";
import { ess, essOptions } from "../../shaping/ess/ess.js";
import { parallelAmplitudeMatcher, parallelAmplitudeOptions } from "../../shaping/subsets/parallel-amplitudes.js";
import { schalkwijkMatcher } from "../../shaping/subsets/schalkwijk.js";
import { constantWeightOptions, subsetCode, subsetMatcher, subsetOptions } from "../../shaping/subsets/subsets.js";
import { entry } from "./entry.js";

export const shapingEntries = {
  ccdm: entry("matcher", ccdm, ccdmOptions),
  ess: entry("matcher", ess, essOptions),
  subsetCode: entry("codebook", subsetCode, subsetOptions),
  subsetMatcher: entry("matcher", subsetMatcher, subsetOptions),
  schalkwijkMatcher: entry("matcher", schalkwijkMatcher, constantWeightOptions),
  parallelAmplitudeMatcher: entry("matcher", parallelAmplitudeMatcher, parallelAmplitudeOptions),
};
