import { agreeOn, sharedValue } from "@/db/shared-values";
import { isInDataFolder, newSecret, secretInDataFolder } from "@/lib/auth/secret-file";
import { settings } from "@/lib/settings";
import { type Binding, seal, unseal } from "./seal";

const NAME = "token-key";

/** Machines share no folder, so without the setting only the database can hold their key. */
export function tokenKeyPlace(): "setting" | "data folder" | "database" {
  const { tokenKey, databaseUrl } = settings();
  if (tokenKey) return "setting";
  return databaseUrl ? "database" : "data folder";
}

const presentKey = async (): Promise<string> =>
  tokenKeyPlace() === "database"
    ? agreeOn(NAME, newSecret())
    : (settings().tokenKey ?? secretInDataFolder(NAME));

export const sealToken = async (token: string, binding: Binding): Promise<string> =>
  seal(token, await presentKey(), binding);

/** `isStale` if it took a key from before the setting was given or the database was moved. */
export async function openToken(sealed: string, binding: Binding) {
  const token = unseal(sealed, await presentKey(), binding);
  if (token) return { token, isStale: false };
  for (const key of [isInDataFolder(NAME) && secretInDataFolder(NAME), await sharedValue(NAME)]) {
    const opened = key && unseal(sealed, key, binding);
    if (opened) return { token: opened, isStale: true };
  }
  return undefined;
}
