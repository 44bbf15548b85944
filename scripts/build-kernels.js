// Compiles each index.ts under assembly, and embeds it as src/wasm/binaries/<its folder>.js.
import { readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import asc from "assemblyscript/asc";

const entries = readdirSync("assembly", { recursive: true }).filter((path) => basename(path) === "index.ts");
const wanted = process.argv.slice(2);

for (const entry of entries) {
  const name = basename(dirname(entry));
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const { error } = await asc.main([join("assembly", entry), "--outFile", `${name}.wasm`], {
    stderr: process.stderr,
    writeFile(_, bytes) {
      const binary = { name, base64: Buffer.from(bytes).toString("base64") };
      writeFileSync(`src/wasm/binaries/${name}.js`, `export const binary = ${JSON.stringify(binary)};\n`);
    },
  });
  if (error) throw error;
}
