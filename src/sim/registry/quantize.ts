export const quantizeEntries = {
};
