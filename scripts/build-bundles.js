// Bundlers take the modules of dist as they are, and keep what is used. Two other readers get bundles of their own.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";

const { exports, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const paths = Object.entries(exports).filter(([, target]) => target.default);
const modules = Object.fromEntries(paths.map(([path, target]) => [path.slice(2) || "index", target.default]));

function noticeOf(folder) {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
}

async function bundle(platform, entries, { external = [], minify = false }) {
  const dir = `dist/${platform}`;
  rmSync(dir, { recursive: true, force: true });
  const { output } = await build({
    input: { ...modules, ...entries },
    platform,
    external: [...Object.keys(peerDependencies), ...external],
    resolve: { mainFields: ["module", "main"] },
    // Side by side, since a thread's file is found relative to the chunk that starts it.
    output: { dir, chunkFileNames: "chunk-[hash].js", minify },
  });
  const ids = output.flatMap(({ moduleIds = [] }) => moduleIds.map((id) => id.replaceAll("\\", "/")));
  const folders = new Set(ids.flatMap((id) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? []));
  writeFileSync(
    `${dir}/LICENSES.txt`,
    [...folders]
      .sort()
      .map(noticeOf)
      .join(`\n${"-".repeat(80)}\n\n`),
  );
}

// Node takes several times as long to load hundreds of small files, and each thread loads them again.
await bundle(
  "node",
  { cli: "./dist/cli/main.js", thread: "./dist/sim/node/thread.js" },
  { external: ["piscina", "commander"] },
);
// A page with no bundler cannot use an import map, which does not reach into workers.
await bundle("browser", { worker: "./dist/sim/web/worker.js" }, { minify: true });
