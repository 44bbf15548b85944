import { instantiateSync } from "@assemblyscript/loader";

/** One module's compiled kernels, embedded so that bundlers need no set-up. */
export interface Binary {
  readonly name: string;
  readonly base64: string;
}

/** A running binary. Its functions take and give only numbers and addresses. */
export interface Instance {
  readonly memory: WebAssembly.Memory;
  readonly functions: Readonly<Partial<Record<string, (...args: number[]) => number>>>;
}

/** @throws Whatever the host throws where WebAssembly or SIMD is missing or forbidden. */
export function instantiate(binary: Binary): Instance {
  const text = atob(binary.base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  const { exports } = instantiateSync(bytes).instance;
  return { memory: exports.memory as WebAssembly.Memory, functions: exports as Instance["functions"] };
}
