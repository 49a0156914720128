import { randomBytes, randomUUID } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasErrorCode } from "@/lib/errors";
import { settings } from "@/lib/settings";

/** The key that seals session cookies, made on first use and kept in the data folder. */
export function sessionSecret(): string {
  const path = join(settings().dataDir, "session-secret");
  if (!existsSync(path)) {
    const draft = `${path}.${randomUUID()}`;
    writeFileSync(draft, randomBytes(32).toString("base64"), { mode: 0o600, flush: true });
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
