import { arithmeticMatcher, arithmeticMatcherOptions } from "../../shaping/arithmetic/arithmetic-matcher.js";
import { iidMatcher, iidMatcherOptions } from "../../shaping/arithmetic/iid.js";
import { mcdm, mcdmOptions } from "../../shaping/arithmetic/mcdm.js";
import { ccdm, ccdmOptions } from "../../shaping/ccdm/ccdm.js";
import { bandEss, bandEssOptions } from "../../shaping/ess/band-ess.js";
import { ess, essOptions } from "../../shaping/ess/ess.js";
import { parallelAmplitudeMatcher, parallelAmplitudeOptions } from "../../shaping/subsets/parallel-amplitudes.js";
import { schalkwijkMatcher } from "../../shaping/subsets/schalkwijk.js";
import { constantWeightOptions, subsetCode, subsetMatcher, subsetOptions } from "../../shaping/subsets/subsets.js";
import { prefixFreeBlockMatcher, prefixFreeBlockOptions } from "../../shaping/prefix-free/block-matcher.js";
import { prefixFreeOptions } from "../../shaping/prefix-free/code.js";
import { prefixFreeMatcher } from "../../shaping/prefix-free/prefix-free.js";
import {
  franaszekMatcher,
  franaszekOptions,
  runLengthMatcher,
  runLengthOptions,
  vlmMatcher,
  vlmOptions,
} from "../../shaping/prefix-free/vlm.js";
import { signBitShaper, signBitShaperOptions } from "../../shaping/sign-bit/shaper.js";
import { enumerativeMatcher, enumerativeMatcherOptions } from "../../shaping/rounded/enumerative.js";
import { logCcdm, logCcdmOptions } from "../../shaping/log-ccdm/log-ccdm.js";
import { shellMapper, shellMapperOptions } from "../../shaping/shells/shell-mapper.js";
import { typicalSetMatcher, typicalSetMatcherOptions } from "../../shaping/shells/typical-set.js";
import { bitLevelMatcher, bitLevelMatcherOptions } from "../../shaping/streams/bit-level.js";
import { splitMatcher, splitMatcherOptions } from "../../shaping/streams/split.js";
import { uniformMatcher, uniformMatcherOptions } from "../../shaping/streams/uniform.js";
import { entry } from "./entry.js";

export const shapingEntries = {
  ccdm: entry("matcher", ccdm, ccdmOptions),
  arithmeticMatcher: entry("matcher", arithmeticMatcher, arithmeticMatcherOptions),
  iidMatcher: entry("matcher", iidMatcher, iidMatcherOptions),
  mcdm: entry("matcher", mcdm, mcdmOptions),
  ess: entry("matcher", ess, essOptions),
  subsetCode: entry("codebook", subsetCode, subsetOptions),
  subsetMatcher: entry("matcher", subsetMatcher, subsetOptions),
  schalkwijkMatcher: entry("matcher", schalkwijkMatcher, constantWeightOptions),
  parallelAmplitudeMatcher: entry("matcher", parallelAmplitudeMatcher, parallelAmplitudeOptions),
  prefixFreeBlockMatcher: entry("matcher", prefixFreeBlockMatcher, prefixFreeBlockOptions),
  prefixFreeMatcher: entry("parser", prefixFreeMatcher, prefixFreeOptions),
  vlmMatcher: entry("parser", vlmMatcher, vlmOptions),
  runLengthMatcher: entry("parser", runLengthMatcher, runLengthOptions),
  franaszekMatcher: entry("parser", franaszekMatcher, franaszekOptions),
  signBitShaper: entry("matcher", signBitShaper, signBitShaperOptions),
  bandEss: entry("matcher", bandEss, bandEssOptions),
  enumerativeMatcher: entry("matcher", enumerativeMatcher, enumerativeMatcherOptions),
  logCcdm: entry("matcher", logCcdm, logCcdmOptions),
  shellMapper: entry("matcher", shellMapper, shellMapperOptions),
  typicalSetMatcher: entry("matcher", typicalSetMatcher, typicalSetMatcherOptions),
  bitLevelMatcher: entry("matcher", bitLevelMatcher, bitLevelMatcherOptions),
  splitMatcher: entry("matcher", splitMatcher, splitMatcherOptions),
  uniformMatcher: entry("matcher", uniformMatcher, uniformMatcherOptions),
};
