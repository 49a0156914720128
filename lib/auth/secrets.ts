import { createHash, randomBytes, scrypt, timingSafeEqual } from "node:crypto";

/** Links are stored as hashes, so that a copy of the database signs nobody in. */
export const hashToken = (token: string): string =>
  createHash("sha256").update(token).digest("hex");

export function newToken(lifetimeDays: number) {
  const token = randomBytes(24).toString("base64url");
  const expiresAt = new Date(Date.now() + lifetimeDays * 86_400_000);
  return { token, stored: { tokenHash: hashToken(token), expiresAt } };
}

const COST = 2 ** 16;

function stretch(password: string, salt: Buffer, cost: number): Promise<Buffer> {
  const options = { N: cost, r: 8, p: 2, maxmem: 256 * cost * 8 };
  return new Promise((resolve, reject) => {
    scrypt(password.normalize("NFKC"), salt, 32, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await stretch(password, salt, COST);
  return ["scrypt", COST, salt.toString("base64"), key.toString("base64")].join("$");
}

/** Takes as long without a stored hash as with one, so that timing does not reveal accounts. */
export async function verifyPassword(password: string, stored: string | null): Promise<boolean> {
  const [, cost = COST, salt = "", key = ""] = stored?.split("$") ?? [];
  const given = await stretch(password, Buffer.from(salt, "base64"), Number(cost));
  const expected = Buffer.from(key, "base64");
  return expected.length === given.length && timingSafeEqual(expected, given);
}
