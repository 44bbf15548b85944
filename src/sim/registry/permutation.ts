import { chebyshevBall, chebyshevBallOptions } from "../../permutation/chebyshev/ball.js";
import {
  concatenatedPermutationCode,
  concatenatedPermutationCodeOptions,
} from "../../permutation/concatenated/code.js";
import { constrainedPermutationCode } from "../../permutation/constrained/code.js";
import { constrainedPermutationOptions } from "../../permutation/constrained/options.js";
import { distancePreservingCode, distancePreservingCodeOptions } from "../../permutation/maps/code.js";
import { balancedCode, balancedCodeOptions } from "../../permutation/multilevel/components/balanced.js";
import { multilevelPermutationCode } from "../../permutation/multilevel/multilevel.js";
import { multilevelOptions } from "../../permutation/multilevel/options.js";
import {
  permutationModulation,
  permutationModulationOptions,
} from "../../permutation/spherical/permutation-modulation.js";
import { shellCode, shellCodeOptions } from "../../permutation/spherical/shells/shell-code.js";
import {
  levenshteinPermutationCode,
  levenshteinPermutationCodeOptions,
} from "../../permutation/synchronizing/levenshtein.js";
import {
  selfSynchronizingCode,
  selfSynchronizingCodeOptions,
} from "../../permutation/synchronizing/self-synchronizing.js";
import { entry } from "./entry.js";

export const permutationEntries = {
  concatenatedPermutationCode: entry("codebook", concatenatedPermutationCode, concatenatedPermutationCodeOptions),
  levenshteinPermutationCode: entry("codebook", levenshteinPermutationCode, levenshteinPermutationCodeOptions),
  selfSynchronizingCode: entry("codebook", selfSynchronizingCode, selfSynchronizingCodeOptions),
  permutationModulation: entry("codebook", permutationModulation, permutationModulationOptions),
  shellCode: entry("codebook", shellCode, shellCodeOptions),
  distancePreservingCode: entry("codebook", distancePreservingCode, distancePreservingCodeOptions),
  balancedCode: entry("codebook", balancedCode, balancedCodeOptions),
  chebyshevBall: entry("codebook", chebyshevBall, chebyshevBallOptions),
  multilevelPermutationCode: entry("codebook", multilevelPermutationCode, multilevelOptions),
  constrainedPermutationCode: entry("codebook", constrainedPermutationCode, constrainedPermutationOptions),
};
