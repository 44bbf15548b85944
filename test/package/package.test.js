// Run by `npm run test:package`: the package as users get it, outside the checkout.
import { execSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { publint } from "publint";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { viteBuild } from "../support/bundle.js";
import { blocksIn, pages } from "../support/pages.js";

const MINUTES = 60_000;
const root = mkdtempSync(join(tmpdir(), "shapecode-"));
afterAll(() => rmSync(root, { recursive: true }));

// Without the settings that `npm run` passes down, which name the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package|lifecycle)/.test(name)),
);
const run = (command, cwd, input) => execSync(command, { cwd, env, input, encoding: "utf8", stdio: "pipe" });

function install(name, source) {
  const folder = join(root, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run(`npm install --no-audit --no-fund --prefer-offline "${source}"`, folder);
  return folder;
}

const [readmeExample] = blocksIn("README.md", "js");
/** Those with npm or Redis are the ones that .ci/run and the cluster's tests run. */
const shellExamples = pages.flatMap((page) =>
  blocksIn(page, "sh")
    .filter((text) => !/^npm |--redis/m.test(text))
    .map((text) => [page, text]),
);
const modules = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)
  .filter((path) => !/\*|json/.test(path))
  .map((path) => `shapecode${path.slice(1)}`);

function expectMainJob(folder) {
  expect(run("node --input-type=module", folder, readmeExample)).toContain("Hello through the noise []");
  const required = `console.log(${JSON.stringify(modules)}.every((name) => Object.keys(require(name)).length > 0))`;
  expect(run("node --input-type=commonjs", folder, required)).toBe("true\n");
  const chain = ["encode pas-ess - -", "channel --snr 16 - -", "decode pas-ess - -"].map(
    (line) => `npx --no shapecode ${line}`,
  );
  expect(run(chain.join(" | "), folder, "Through the noise")).toBe("Through the noise");
  expect(
    JSON.parse(run("npx --no shapecode simulate uniform --snr 16 --max-frames 40 --json", folder))[0].points[0].frames,
  ).toBe(40);
}

describe("the packed file", () => {
  let folder;
  beforeAll(() => {
    run(`npm pack --pack-destination "${root}"`, ".");
    folder = install(
      "packed",
      join(
        root,
        readdirSync(root).find((name) => name.endsWith(".tgz")),
      ),
    );
  }, 5 * MINUTES);

  test("runs the main job by import, by require and by npx", () => expectMainJob(folder));

  test.each(shellExamples)("runs the commands of %s", (_, commands) => {
    for (const name of ["README.md", "photo.jpg"]) cpSync("README.md", join(folder, name));
    writeFileSync(join(folder, "example.sh"), `set -eo pipefail\nPATH=$PWD/node_modules/.bin:$PATH\n${commands}`);
    expect(() => run("bash example.sh", folder)).not.toThrow();
  });

  test("says what to install for what is optional", () => {
    expect(() => run("npx --no shapecode worker --redis redis://127.0.0.1:1", folder)).toThrow(
      /npm install bullmq ioredis/,
    );
  });

  test("is clean by publint", async () => {
    expect((await publint({ pkgDir: join(folder, "node_modules/shapecode"), pack: false })).messages).toEqual([]);
  });

  test.each([
    ["node16", "node16"],
    ["esnext", "bundler"],
  ])("has types under --module %s --moduleResolution %s", (module, resolution) => {
    const imports = modules.map((name, i) => `export * as m${i} from "${name}";`);
    const uses = 'import { ess } from "shapecode";\n// @ts-expect-error\ness({ n: "216", amplitudes: 4 });';
    writeFileSync(join(folder, "use.mts"), [...imports, uses].join("\n"));
    const flags = `--noEmit --strict --target es2022 --module ${module} --moduleResolution ${resolution}`;
    expect(run(`node "${resolve("node_modules/typescript/bin/tsc")}" ${flags} use.mts`, folder)).toBe("");
  });

  test.each([
    [25_000, { shaping: "ccdm" }],
    [70_000, { link: "pasLink", ldpc: "wifiCode", shaping: "ess" }],
    [70_000, { link: "pasLink", ldpc: "wifiCode", shaping: "ccdm" }],
  ])("ships under %i bytes gzipped for %j", async (limit, names) => {
    const imports = Object.entries(names).map(([module, name]) => `import { ${name} } from "shapecode/${module}";`);
    writeFileSync(
      join(folder, "index.html"),
      `<script type="module">${imports.join("")} console.log(${Object.values(names)});</script>`,
    );
    const scripts = (await viteBuild(folder, { write: false })).output.filter(({ code }) => code);
    expect(gzipSync(scripts.map(({ code }) => code).join("")).length).toBeLessThan(limit);
  });
});

test(
  "an install from a git URL builds itself and runs the main job",
  () => {
    // A repository of the files as they are now, committed or not.
    const repository = join(root, "repository");
    for (const file of run("git ls-files --cached --others --exclude-standard --deduplicate", ".").trim().split("\n")) {
      cpSync(file, join(repository, file));
    }
    run(
      "git init --quiet && git add . && git -c user.name=test -c user.email=test@localhost commit --quiet --message test",
      repository,
    );
    expectMainJob(install("git", `git+${pathToFileURL(repository)}`));
  },
  10 * MINUTES,
);
