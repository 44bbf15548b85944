import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, rmSync } from "node:fs";

const node = (...args) => execFileSync(process.execPath, args, { stdio: "inherit" });
const compile = (project) => node("node_modules/typescript/bin/tsc", "--project", project);

rmSync("dist", { recursive: true, force: true });
node("scripts/build-kernels.js");
compile(".");
cpSync("src/wasm/binaries", "dist/wasm/binaries", { recursive: true });
chmodSync("dist/cli/main.js", 0o755);
node("scripts/build-browser.js");
compile("bench");
compile("examples");
// Last, because set-up.js takes the schema as the sign of a finished build.
node("scripts/build-schema.js");
