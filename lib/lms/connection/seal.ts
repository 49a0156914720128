import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG = { authTagLength: 16 };

/** A sealed token that is copied to another course, or whose site is edited, does not open. */
export type Binding = { courseId: string; siteUrl: string };

const keyFrom = (secret: string) =>
  Buffer.from(hkdfSync("sha256", secret, "", "markbook lms token", 32));

const bytesOf = ({ courseId, siteUrl }: Binding) => Buffer.from(`${courseId} ${siteUrl}`);

export function seal(token: string, secret: string, binding: Binding): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, keyFrom(secret), nonce, TAG).setAAD(bytesOf(binding));
  const body = Buffer.concat([cipher.update(token), cipher.final()]);
  return [nonce, body, cipher.getAuthTag()].map((part) => part.toString("base64url")).join(".");
}

/** Nothing if the secret or the binding is another, or the text was changed. */
export function unseal(sealed: string, secret: string, binding: Binding): string | undefined {
  const [nonce, body, tag] = sealed.split(".").map((part) => Buffer.from(part, "base64url"));
  if (!nonce || !body || !tag) return undefined;
  try {
    const decipher = createDecipheriv(CIPHER, keyFrom(secret), nonce, TAG);
    decipher.setAAD(bytesOf(binding)).setAuthTag(tag);
    return Buffer.concat([decipher.update(body), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}
