// Compiles each assembly/<module>/index.ts and embeds it as src/wasm/binaries/<module>.js.
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const modules = readdirSync("assembly").filter((name) => existsSync(`assembly/${name}/index.ts`));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : modules;

for (const name of wanted) {
  const { error } = await asc.main([`assembly/${name}/index.ts`, "--outFile", `${name}.wasm`], {
    stderr: process.stderr,
    writeFile(_, bytes) {
      const binary = { name, base64: Buffer.from(bytes).toString("base64") };
      writeFileSync(`src/wasm/binaries/${name}.js`, `export const binary = ${JSON.stringify(binary)};\n`);
    },
  });
  if (error) throw error;
}
