import { createRequire } from "node:module";

/** The version of this package. */
export const release = (createRequire(import.meta.url)("../../../package.json") as { version: string }).version;
