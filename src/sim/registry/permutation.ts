import { concatenatedPermutationCode, concatenatedPermutationCodeOptions } from "../../permutation/concatenated/code.js";
import { levenshteinPermutationCode, levenshteinPermutationCodeOptions } from "../../permutation/synchronizing/levenshtein.js";
import { selfSynchronizingCode, selfSynchronizingCodeOptions } from "../../permutation/synchronizing/self-synchronizing.js";
import { entry } from "./entry.js";

export const permutationEntries = {
  concatenatedPermutationCode: entry("codebook", concatenatedPermutationCode, concatenatedPermutationCodeOptions),
  levenshteinPermutationCode: entry("codebook", levenshteinPermutationCode, levenshteinPermutationCodeOptions),
  selfSynchronizingCode: entry("codebook", selfSynchronizingCode, selfSynchronizingCodeOptions),
};
