import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { z } from "zod";
import { parseJson } from "@/lib/integrations/moodle/live/exchange";
import { decodeText } from "@/lib/text/decode";

const cacheSchema = z.object({ url: z.url({ protocol: /^https?$/ }), token: z.string() });

/** mograder's own file, so that a login with either program serves both. */
export const tokenFile = (): string => join(homedir(), ".config", "mograder", "token.json");

/** A file that is missing or damaged is no login. */
export async function readCachedToken() {
  const bytes = await readFile(tokenFile()).catch(() => new Uint8Array());
  return cacheSchema.safeParse(parseJson(decodeText(bytes).text)).data;
}

export async function cacheToken(login: { url: string; token: string; fullname: string }) {
  const partial = `${tokenFile()}.${process.pid}`;
  await mkdir(dirname(partial), { recursive: true });
  await writeFile(partial, JSON.stringify(login), { mode: 0o600 });
  await rename(partial, tokenFile());
}
