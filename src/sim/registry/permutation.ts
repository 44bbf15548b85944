export const permutationEntries = {
};
