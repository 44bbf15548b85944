import { ShapecodeError } from "./errors.js";

/**
 * Awaits the import of optional peer dependencies.
 * @param packages - What to install, for the message.
 */
export async function optionalImport<T>(user: string, packages: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    throw new ShapecodeError("UNAVAILABLE", `${user} needs more packages: npm install ${packages}`, { cause });
  }
}
