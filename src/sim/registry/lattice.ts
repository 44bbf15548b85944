export const latticeEntries = {
};
