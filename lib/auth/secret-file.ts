import { randomBytes, randomUUID } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasErrorCode } from "@/lib/errors";
import { settings } from "@/lib/settings";

type Name = "session-secret" | "token-key";

const pathOf = (name: Name): string => join(/*turbopackIgnore: true*/ settings().dataDir, name);

export const newSecret = (): string => randomBytes(32).toString("base64");

export const isInDataFolder = (name: Name): boolean => existsSync(pathOf(name));

/** Made on first use. */
export function secretInDataFolder(name: Name): string {
  const path = pathOf(name);
  if (!existsSync(path)) {
    const draft = `${path}.${randomUUID()}`;
    writeFileSync(draft, newSecret(), { mode: 0o600, flush: true });
    try {
      // Unlike a rename, a link leaves alone a key that another process made meanwhile.
      linkSync(draft, path);
    } catch (error) {
      if (!hasErrorCode(error, "EEXIST")) throw error;
    } finally {
      rmSync(draft);
    }
  }
  return readFileSync(path, "utf8");
}
