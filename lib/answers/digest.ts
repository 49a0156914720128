import { hash } from "node:crypto";

/** 132 bits, which keeps a class's digests small in memory. */
export const digestOfValue = (value: unknown): string =>
  hash("sha256", JSON.stringify(value), "base64url").slice(0, 22);
