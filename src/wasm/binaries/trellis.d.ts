/** Written by scripts/build-kernels.js from assembly/shaping. */
export declare const binary: import("../binary.js").Binary;
