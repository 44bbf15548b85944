import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export type Yardstick = "ldpcCodedMbps" | "ccdmEncodeMsps" | "essEncodeMsps";
export type NativeSpeeds = Record<Yardstick, number>;

/** Other load can only slow a run, so the best of several is the fair one. */
const RUNS = 3;

/** Builds and runs native.c; undefined without a C compiler or off x86-64. */
export function nativeSpeeds(): NativeSpeeds | undefined {
  const source = fileURLToPath(new URL("../../bench/native.c", import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), "shapecode-"));
  const binary = join(folder, "native");
  try {
    const flags = ["-O3", "-march=native", "-fno-strict-aliasing", "-DLANES=16"];
    execFileSync(process.env.CC ?? "cc", [...flags, source, "-o", binary], { stdio: "ignore" });
    const runs = Array.from(
      { length: RUNS },
      () => JSON.parse(execFileSync(binary, { encoding: "utf8" })) as NativeSpeeds,
    );
    const best = (name: Yardstick): number => Math.max(...runs.map((run) => run[name]));
    return {
      ldpcCodedMbps: best("ldpcCodedMbps"),
      ccdmEncodeMsps: best("ccdmEncodeMsps"),
      essEncodeMsps: best("essEncodeMsps"),
    };
  } catch {
    return undefined;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
