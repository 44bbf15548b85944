// Bundles every export path with its dependencies into dist/browser, for pages that have no bundler. An import map
// would not do: it does not reach into workers.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "rolldown";

const { exports, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const modules = Object.entries(exports).filter(([, target]) => target.default);
const input = Object.fromEntries(modules.map(([path, target]) => [path.slice(2) || "index", target.default]));

const { output } = await build({
  input: { ...input, worker: "./dist/sim/web/worker.js" },
  platform: "browser",
  external: Object.keys(peerDependencies),
  // Side by side, since the worker is found relative to the chunk that starts it.
  output: { dir: "dist/browser", chunkFileNames: "chunk-[hash].js", minify: true },
});

const ids = output.flatMap(({ moduleIds = [] }) => moduleIds.map((id) => id.replaceAll("\\", "/")));
const folders = new Set(ids.flatMap((id) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? []));
const notices = [...folders].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
});
writeFileSync("dist/browser/LICENSES.txt", notices.join(`\n${"-".repeat(80)}\n\n`));
