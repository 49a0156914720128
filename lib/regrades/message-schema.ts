import { z } from "zod";
import { storable } from "@/lib/text/words";

export const messageSchema = (what: string, limit: number) =>
  z
    .string()
    .max(limit, `Keep your ${what} to ${limit.toLocaleString("en")} characters.`)
    .transform((text) => storable(text).trim())
    .pipe(z.string().min(1, `Write a ${what}.`));
