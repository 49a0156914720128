import { randomBytes, randomUUID } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { agreeOn } from "@/db/shared-values";
import { hasErrorCode } from "@/lib/errors";
import { settings } from "@/lib/settings";

const secretPath = (): string => join(settings().dataDir, "session-secret");

const newSecret = (): string => randomBytes(32).toString("base64");

function secretInDataFolder(): string {
  const path = secretPath();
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

/**
 * The key that seals session cookies, made on first use. A database that other machines can reach
 * holds it for them all, and adopts the data folder's key so that nobody is signed out.
 */
export async function installationSecret(): Promise<string> {
  if (!settings().databaseUrl) return secretInDataFolder();
  return agreeOn("session-secret", existsSync(secretPath()) ? secretInDataFolder() : newSecret());
}

/** That key in the web process, which is given it by `serve`. */
export const sessionSecret = (): string => settings().sessionSecret ?? secretInDataFolder();
