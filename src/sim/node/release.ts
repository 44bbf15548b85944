import { createRequire } from "node:module";
import { dirname } from "node:path";

// By the package's own name, which holds wherever a bundle puts this file.
const require = createRequire(import.meta.url);
const manifest = require.resolve("shapecode/package.json");

export const packageFolder = dirname(manifest);

/** The version of this package. */
export const release = (require(manifest) as { version: string }).version;
