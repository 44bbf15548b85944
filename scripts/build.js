import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, rmSync } from "node:fs";

const node = (...args) => execFileSync(process.execPath, args, { stdio: "inherit" });
const compile = (project) => node("node_modules/typescript/bin/tsc", "--project", project);

rmSync("dist", { recursive: true, force: true });
node("scripts/build-kernels.js");
compile(".");
cpSync("src/wasm/binaries", "dist/wasm/binaries", { recursive: true });
node("scripts/build-bundles.js");
chmodSync("dist/node/cli.js", 0o755);
compile("bench");
compile("examples");
// Last, because set-up.js takes the schema as the sign of a finished build.
node("scripts/build-schema.js");
