import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const docs = readdirSync("docs", { recursive: true }).filter((name) => name.endsWith(".md"));

export const pages = ["README.md", ...docs.map((name) => join("docs", name))];

export const read = (page) => readFileSync(page, "utf8");

export const blocksIn = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, text]) => text);
