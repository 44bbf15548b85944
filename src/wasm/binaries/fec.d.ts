/** Written by scripts/build-kernels.js from assembly/fec. */
export declare const binary: import("../binary.js").Binary;
