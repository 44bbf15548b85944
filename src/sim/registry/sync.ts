export const syncEntries = {};
