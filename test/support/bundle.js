import { build } from "vite";

/** Builds a folder as a user's Vite would, with no configuration but relative paths. */
export function viteBuild(root, options = {}) {
  return build({ root, base: "./", configFile: false, logLevel: "error", build: { emptyOutDir: true, ...options } });
}
