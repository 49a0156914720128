import { availableParallelism, homedir } from "node:os";
import { join, resolve } from "node:path";
import { z } from "zod";
import { UserError } from "./errors";
import { DEFAULT_POOL, poolsSchema } from "./profiles/pools";

export const portSchema = z.coerce.number().int().min(0).max(65_535);

/** The prefix is spliced into built JavaScript and regular expressions, so only plain names pass. */
export const basePathSchema = z
  .string()
  .transform((text) => `/${text}`.replace(/\/+/g, "/").replace(/\/$/, ""))
  .pipe(
    z.string().regex(/^(\/[\w-][\w.~-]*)*$/, "use letters, digits and . _ ~ - between slashes"),
  );

const environmentSchema = z.object({
  MARKBOOK_DATA: z.string().optional(),
  MARKBOOK_CACHE: z.string().optional(),
  MARKBOOK_HOST: z.string().default("127.0.0.1"),
  MARKBOOK_BASE_PATH: basePathSchema.default(""),
  MARKBOOK_JOBS: z.coerce.number().int().min(1).max(256).optional(),
  MARKBOOK_POOLS: poolsSchema.default([DEFAULT_POOL]),
  MARKBOOK_PYTHON: z.string().optional(),
  MARKBOOK_ALLOW_UNSANDBOXED: z.stringbool().default(false),
  MARKBOOK_INSTALL_DIR: z.string().optional(),
  DATABASE_URL: z
    .url({ protocol: /^postgres(ql)?$/, error: "must be a postgres:// URL" })
    .optional(),
  PORT: portSchema.default(3000),
  XDG_DATA_HOME: z.string().optional(),
  XDG_CACHE_HOME: z.string().optional(),
});

// The comment keeps the web build from taking this for a read of the whole project.
const absolute = (path: string): string => resolve(/*turbopackIgnore: true*/ path);

/** Every setting, read from the environment. A blank variable counts as unset. */
export function settings(environment: Record<string, string | undefined> = process.env) {
  const given = Object.keys(environmentSchema.shape).map((name) => [
    name,
    environment[name]?.trim() || undefined,
  ]);
  const parsed = environmentSchema.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    const faults = parsed.error.issues.map((issue) => `${issue.path.join(".")}: ${issue.message}`);
    throw new UserError(`A setting is not valid. ${faults.join("; ")}`);
  }
  const env = parsed.data;
  const dataHome = env.XDG_DATA_HOME ?? join(homedir(), ".local", "share");
  const cacheHome = env.XDG_CACHE_HOME ?? join(homedir(), ".cache");
  return {
    dataDir: absolute(env.MARKBOOK_DATA ?? join(dataHome, "markbook")),
    cacheDir: absolute(env.MARKBOOK_CACHE ?? join(cacheHome, "markbook")),
    /** Where runner/, drizzle/ and examples/ are. The launcher sets it. */
    installDir: absolute(env.MARKBOOK_INSTALL_DIR ?? "."),
    host: env.MARKBOOK_HOST,
    port: env.PORT,
    basePath: env.MARKBOOK_BASE_PATH,
    databaseUrl: env.DATABASE_URL,
    jobs: env.MARKBOOK_JOBS ?? availableParallelism(),
    pools: env.MARKBOOK_POOLS,
    python: env.MARKBOOK_PYTHON,
    allowUnsandboxed: env.MARKBOOK_ALLOW_UNSANDBOXED,
  };
}
