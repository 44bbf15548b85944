import { concatenatedPermutationCode, concatenatedPermutationCodeOptions } from "../../permutation/concatenated/code.js";
import { distancePreservingCode, distancePreservingCodeOptions } from "../../permutation/maps/code.js";
import { permutationModulation, permutationModulationOptions } from "../../permutation/spherical/permutation-modulation.js";
import { shellCode, shellCodeOptions } from "../../permutation/spherical/shells/shell-code.js";
import { levenshteinPermutationCode, levenshteinPermutationCodeOptions } from "../../permutation/synchronizing/levenshtein.js";
import { selfSynchronizingCode, selfSynchronizingCodeOptions } from "../../permutation/synchronizing/self-synchronizing.js";
import { entry } from "./entry.js";

export const permutationEntries = {
  concatenatedPermutationCode: entry("codebook", concatenatedPermutationCode, concatenatedPermutationCodeOptions),
  levenshteinPermutationCode: entry("codebook", levenshteinPermutationCode, levenshteinPermutationCodeOptions),
  selfSynchronizingCode: entry("codebook", selfSynchronizingCode, selfSynchronizingCodeOptions),
  permutationModulation: entry("codebook", permutationModulation, permutationModulationOptions),
  shellCode: entry("codebook", shellCode, shellCodeOptions),
  distancePreservingCode: entry("codebook", distancePreservingCode, distancePreservingCodeOptions),
};
