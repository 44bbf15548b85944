/** Written by scripts/build-kernels.js from assembly/ldpc. */
export declare const binary: import("../binary.js").Binary;
