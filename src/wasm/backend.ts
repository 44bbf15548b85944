import * as v from "valibot";
import { describe, messageOf, ShapecodeError } from "../core/errors.js";
import { oneOf } from "../core/options.js";
import { type Binary, instantiate } from "./binary.js";
import { Heap } from "./heap.js";

/** What runs the hot loops. Both give the same results, bit for bit. */
export type Backend = "wasm" | "js";

export type BackendChoice = Backend | "auto";

export interface BackendOption {
  /**
   * `"auto"` takes WebAssembly SIMD where it runs and JavaScript elsewhere; `"wasm"` throws there.
   * The default is `SHAPECODE_BACKEND` in Node if that is set, and otherwise `"auto"`.
   */
  backend?: BackendChoice;
}

/** A codec with a hot loop. */
export interface OnBackend {
  readonly backend: Backend;
}

export const backendChoices = ["auto", "wasm", "js"] as const;

export const backendOption = v.optional(oneOf(backendChoices));

/** One heap a binary, however many codecs there are: browsers run out of address space near 100 memories. */
const heaps = new Map<Binary, Heap | ShapecodeError>();

function load(binary: Binary): Heap | ShapecodeError {
  let heap = heaps.get(binary);
  if (!heap) {
    try {
      heap = new Heap(instantiate(binary));
    } catch (cause) {
      const message = `WebAssembly SIMD cannot run here (${messageOf(cause)}); backend "auto" falls back to JavaScript`;
      heap = new ShapecodeError("BACKEND_UNAVAILABLE", message, { cause });
    }
    heaps.set(binary, heap);
  }
  return heap;
}

export function heapOf(binary: Binary): Heap {
  const heap = load(binary);
  if (heap instanceof Heap) return heap;
  throw heap;
}

function defaultChoice(): BackendChoice {
  const host = globalThis as { process?: { env?: Partial<Record<string, string>> } };
  const setting = host.process?.env?.SHAPECODE_BACKEND || "auto";
  const choice = backendChoices.find((name) => name === setting);
  if (choice) return choice;
  throw new ShapecodeError("INVALID_OPTION", `SHAPECODE_BACKEND must be auto, wasm or js, got ${describe(setting)}`);
}

/** The backend on which a new codec runs the kernels of `binary`. */
export function chooseBackend(binary: Binary, choice: BackendChoice = defaultChoice()): Backend {
  if (choice === "auto") return load(binary) instanceof Heap ? "wasm" : "js";
  if (choice === "wasm") heapOf(binary);
  return choice;
}
