import { agreeOn } from "@/db/shared-values";
import { settings } from "@/lib/settings";
import { isInDataFolder, newSecret, secretInDataFolder } from "./secret-file";

const NAME = "session-secret";

/**
 * The key that seals session cookies, made on first use. A database that other machines can reach
 * holds it for them all, and adopts the data folder's key so that nobody is signed out.
 */
export async function installationSecret(): Promise<string> {
  if (!settings().databaseUrl) return secretInDataFolder(NAME);
  return agreeOn(NAME, isInDataFolder(NAME) ? secretInDataFolder(NAME) : newSecret());
}

/** That key in the web process, which is given it by `serve`. */
export const sessionSecret = (): string => settings().sessionSecret ?? secretInDataFolder(NAME);
