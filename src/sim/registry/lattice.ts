export const latticeEntries = {};
