import { availableParallelism, homedir } from "node:os";
import { join, resolve } from "node:path";
import { z } from "zod";
import { UserError } from "./errors";
import { smtpSchema } from "./mail/smtp-settings";
import { DEFAULT_POOL, poolsSchema } from "./profiles/pools";

export const portSchema = z.coerce.number().int().min(0).max(65_535);

/** The prefix is spliced into built JavaScript and regular expressions, so only plain names pass. */
export const basePathSchema = z
  .string()
  .transform((text) => `/${text}`.replace(/\/+/g, "/").replace(/\/$/, ""))
  .pipe(
    z.string().regex(/^(\/[\w-][\w.~-]*)*$/, "use letters, digits and . _ ~ - between slashes"),
  );

const endpointSchema = z
  .url({ protocol: /^https?$/, error: "must be an http:// or https:// URL" })
  .refine((url) => !url.includes("@"), "must not hold a password");

const publicUrlSchema = endpointSchema
  .refine((url) => !/[?#]/.test(url), "must end with its host or its prefix")
  .transform((url) => new URL(url).href.replace(/\/$/, ""));

const environmentSchema = z.object({
  MARKBOOK_DATA: z.string().optional(),
  MARKBOOK_CACHE: z.string().optional(),
  MARKBOOK_HOST: z.string().default("127.0.0.1"),
  MARKBOOK_BASE_PATH: basePathSchema.default(""),
  MARKBOOK_URL: publicUrlSchema.optional(),
  MARKBOOK_JOBS: z.coerce.number().int().min(1).max(256).optional(),
  MARKBOOK_POOLS: poolsSchema.default([DEFAULT_POOL]),
  MARKBOOK_PYTHON: z.string().optional(),
  MARKBOOK_ALLOW_UNSANDBOXED: z.stringbool().default(false),
  MARKBOOK_INSTALL_DIR: z.string().optional(),
  MARKBOOK_SESSION_SECRET: z.string().optional(),
  MARKBOOK_TOKEN_KEY: z.string().min(32, "must be at least 32 characters").optional(),
  MARKBOOK_WEB_ONLY: z.stringbool().default(false),
  MARKBOOK_S3_URL: z
    .string()
    .regex(/^s3:\/\/[\w.-]+(\/[\w-][\w.-]*)*\/?$/, "must look like s3://bucket/prefix")
    .optional(),
  MARKBOOK_AI_URL: z.string().optional(),
  MARKBOOK_SMTP_URL: z.string().optional(),
  DATABASE_URL: z
    .url({ protocol: /^postgres(ql)?$/, error: "must be a postgres:// URL" })
    .optional(),
  PORT: portSchema.default(3000),
  XDG_DATA_HOME: z.string().optional(),
  XDG_CACHE_HOME: z.string().optional(),
});

const NEEDED = "must be set with MARKBOOK_S3_URL";

/** Other programs use these too, so they are read only when the store is S3. */
const awsSchema = z.object({
  AWS_ACCESS_KEY_ID: z.string(NEEDED),
  AWS_SECRET_ACCESS_KEY: z.string(NEEDED),
  AWS_SESSION_TOKEN: z.string().optional(),
  AWS_REGION: z.string().optional(),
  AWS_DEFAULT_REGION: z.string().optional(),
  AWS_ENDPOINT_URL_S3: endpointSchema.optional(),
  AWS_ENDPOINT_URL: endpointSchema.optional(),
});

const between = (least: number, most: number) => z.coerce.number().int().min(least).max(most);

const aiSchema = z.object({
  MARKBOOK_AI_URL: endpointSchema,
  MARKBOOK_AI_MODEL: z.string("must be set with MARKBOOK_AI_URL").max(200),
  // Node's refusal of any other header would quote the key.
  MARKBOOK_AI_KEY: z
    .string()
    .regex(/^[!-~]+$/, "must be printable ASCII, without spaces")
    .optional(),
  MARKBOOK_AI_MAX_TOKENS: between(1, 2_000_000_000).default(2_000_000),
  MARKBOOK_AI_REPLY_TOKENS: between(100, 100_000).default(2000),
  // Node's fetch gives up by itself after five minutes.
  MARKBOOK_AI_TIMEOUT: between(1, 300).default(120),
  MARKBOOK_AI_JOBS: between(1, 16).default(2),
});

type Environment = Record<string, string | undefined>;

const notValid = (faults: string[]) =>
  new UserError(`A setting is not valid. ${faults.join("; ")}`);

function read<S extends z.ZodObject>(schema: S, environment: Environment): z.output<S> {
  const given = Object.keys(schema.shape).map((name) => [
    name,
    environment[name]?.trim() || undefined,
  ]);
  const parsed = schema.safeParse(Object.fromEntries(given));
  if (parsed.success) return parsed.data;
  throw notValid(parsed.error.issues.map((issue) => `${issue.path.join(".")}: ${issue.message}`));
}

function s3Settings(url: string, environment: Environment) {
  const aws = read(awsSchema, environment);
  const endpoint = aws.AWS_ENDPOINT_URL_S3 ?? aws.AWS_ENDPOINT_URL;
  const region = aws.AWS_REGION ?? aws.AWS_DEFAULT_REGION;
  // A forgotten endpoint must not send students' work to Amazon.
  if (!endpoint && !region) throw notValid([`AWS_ENDPOINT_URL: it or AWS_REGION ${NEEDED}`]);
  const [bucket = "", ...folders] = url.slice("s3://".length).split("/").filter(Boolean);
  return {
    bucket,
    prefix: folders.map((folder) => `${folder}/`).join(""),
    endpoint,
    region: region ?? "us-east-1",
    credentials: {
      accessKeyId: aws.AWS_ACCESS_KEY_ID,
      secretAccessKey: aws.AWS_SECRET_ACCESS_KEY,
      sessionToken: aws.AWS_SESSION_TOKEN,
    },
  };
}

export type S3Settings = ReturnType<typeof s3Settings>;

function aiSettings(environment: Environment) {
  const ai = read(aiSchema, environment);
  return {
    url: ai.MARKBOOK_AI_URL,
    /** All of the address that anyone is shown. */
    host: new URL(ai.MARKBOOK_AI_URL).host,
    model: ai.MARKBOOK_AI_MODEL,
    key: ai.MARKBOOK_AI_KEY,
    /** The highest cap that an assignment may have. */
    maxTokens: ai.MARKBOOK_AI_MAX_TOKENS,
    replyTokens: ai.MARKBOOK_AI_REPLY_TOKENS,
    timeoutSeconds: ai.MARKBOOK_AI_TIMEOUT,
    jobs: ai.MARKBOOK_AI_JOBS,
  };
}

const moodleSchema = z.object({
  MOGRADER_MOODLE_URL: z.string().optional(),
  MOGRADER_MOODLE_TOKEN: z.string().optional(),
});

/** Only the `moodle` commands read these, and a student needs no other setting to be right. */
export function moodleSettings(environment: Environment = process.env) {
  const env = read(moodleSchema, environment);
  return { url: env.MOGRADER_MOODLE_URL, token: env.MOGRADER_MOODLE_TOKEN };
}

export type AiSettings = ReturnType<typeof aiSettings>;

function smtpSettings(environment: Environment) {
  const smtp = read(smtpSchema, environment);
  return { ...smtp.MARKBOOK_SMTP_URL, from: smtp.MARKBOOK_MAIL_FROM };
}

export type SmtpSettings = ReturnType<typeof smtpSettings>;

// The comment keeps the web build from taking this for a read of the whole project.
const absolute = (path: string): string => resolve(/*turbopackIgnore: true*/ path);

/** Every setting, read from the environment. A blank variable counts as unset. */
export function settings(environment: Environment = process.env) {
  const env = read(environmentSchema, environment);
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
    /** Where people reach the app, with its prefix and without a final slash. */
    publicUrl: env.MARKBOOK_URL,
    databaseUrl: env.DATABASE_URL,
    s3: env.MARKBOOK_S3_URL ? s3Settings(env.MARKBOOK_S3_URL, environment) : undefined,
    ai: env.MARKBOOK_AI_URL ? aiSettings(environment) : undefined,
    smtp: env.MARKBOOK_SMTP_URL ? smtpSettings(environment) : undefined,
    tokenKey: env.MARKBOOK_TOKEN_KEY,
    /** `serve` sets these two for its web process. */
    sessionSecret: env.MARKBOOK_SESSION_SECRET,
    webOnly: env.MARKBOOK_WEB_ONLY,
    jobs: env.MARKBOOK_JOBS ?? availableParallelism(),
    pools: env.MARKBOOK_POOLS,
    python: env.MARKBOOK_PYTHON,
    allowUnsandboxed: env.MARKBOOK_ALLOW_UNSANDBOXED,
  };
}
