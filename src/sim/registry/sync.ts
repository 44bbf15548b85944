export const syncEntries = {
};
