// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isStale = (target, sources) => sources.some((source) => modified(source) > modified(target));
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
// Standard output stays clean for `npm run bench -- --json`.
const run = (command) => execSync(command, { stdio: ["ignore", process.stderr, process.stderr] });

// As the `prepare` step of an install, it must not start another.
const isInstalled = process.argv.includes("--installed");
if (!isInstalled && isStale("node_modules/.package-lock.json", ["package-lock.json"])) run("npm ci --include=dev");

const sources = ["assembly", "src", "bench", "examples", "scripts"].flatMap(filesIn);
if (isStale("dist/schema.json", [...sources, "package.json", "asconfig.json", "tsconfig.json"])) run("npm run build");
