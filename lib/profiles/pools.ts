import { z } from "zod";

export const DEFAULT_POOL = "default";

export const poolSchema = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[a-z0-9][a-z0-9_-]{0,39}$/, "A pool's name is up to 40 letters, digits, - and _.");

/** Names with commas between them. */
export const poolsSchema = z
  .string()
  .transform((names) => names.split(","))
  .pipe(z.array(poolSchema));

export const noWorkerMessage = (pool: string): string =>
  `No worker is serving the pool "${pool}". Start one with: markbook worker --pool ${pool}`;
