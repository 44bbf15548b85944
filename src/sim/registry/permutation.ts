export const permutationEntries = {};
