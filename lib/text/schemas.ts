import { z } from "zod";
import { storable } from "./words";

/** One line that a person typed, such as a name. */
export const lineSchema = (what: string) =>
  z
    .string()
    .transform((text) => storable(text).normalize("NFC").replace(/\s+/g, " ").trim())
    .pipe(z.string().min(1, `Give ${what}.`).max(200, `Keep ${what} under 200 characters.`));

export const loginSchema = lineSchema("an email address or username").transform((login) =>
  login.toLowerCase(),
);

export const passwordSchema = z
  .string()
  .min(10, "Use at least 10 characters for the password.")
  .max(1000, "Keep the password under 1,000 characters.");
