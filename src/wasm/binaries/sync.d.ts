/** Written by scripts/build-kernels.js from assembly/modem. */
export declare const binary: import("../binary.js").Binary;
