export const quantizeEntries = {};
