import { parse, TomlError } from "smol-toml";
import { z } from "zod";
import { UserError } from "@/lib/errors";
import { decodeText, unixNewlines } from "@/lib/text/decode";

export const CONFIG_FILE = "mograder.toml";

const COURSE_ID = "Give the number in the address of the course's page, course/view.php?id=…";

export const courseIdSchema = z
  .union([z.number(), z.string()], COURSE_ID)
  .transform((id) => String(id).trim())
  .pipe(z.string().regex(/^[1-9]\d{0,14}$/, COURSE_ID));

const text = z
  .string("Give text in quotation marks.")
  .trim()
  .transform((given) => given || undefined)
  .optional();

const configSchema = z.object({
  moodle: z.object({ url: text, token: text, course_id: courseIdSchema.optional() }).optional(),
});

export type SiteConfig = { url?: string; token?: string; courseId?: string };

/** No message quotes the file, as it may hold a token. */
export function readSiteConfig(bytes: Uint8Array): SiteConfig {
  const refuse = (why: string) => new UserError(`${CONFIG_FILE} cannot be read. ${why}`);
  try {
    const table = parse(unixNewlines(decodeText(bytes).text));
    const { url, token, course_id: courseId } = configSchema.parse(table).moodle ?? {};
    return { url, token, courseId };
  } catch (error) {
    if (error instanceof TomlError) {
      throw refuse(`Line ${error.line}, column ${error.column}: ${error.message.split("\n")[0]}`);
    }
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    throw issue ? refuse(`${issue.path.join(".")}: ${issue.message}`) : error;
  }
}

const PAGE = /\/(index\.php|(course|login|mod|my|user|webservice)\/.*\.php)$/;

/** The site's root, from that or from the address of one of its usual pages. */
export function siteRoot(given: string): string {
  const typed = given.trim();
  const url =
    typed.length > 2000 ? null : URL.parse(typed.includes("://") ? typed : `https://${typed}`);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new UserError(
      "Moodle's address must look like https://moodle.example.edu, with no password in it.",
    );
  }
  const path = url.pathname.split("/").filter(Boolean).join("/");
  return url.origin + (path && `/${path}`.replace(PAGE, ""));
}

type Given = { url?: string; token?: string };

export type Sources = {
  flags: Given;
  environment: Given;
  config: Given;
  /** From the last login. */
  cached?: Required<Given>;
};

export function chooseUrl({ flags, environment, config, cached }: Sources): string {
  const url = flags.url || environment.url || config.url || cached?.url;
  if (url) return siteRoot(url);
  throw new UserError(
    `Moodle's address is not set. Give --url, set MOGRADER_MOODLE_URL, or add url to [moodle] in ${CONFIG_FILE}.`,
  );
}

/** A token that is known to be one site's never goes to another. */
export function chooseToken(url: string, sources: Sources): string {
  const { flags, environment, config, cached } = sources;
  const isHere = (other?: string) => other === undefined || siteRoot(other) === url;
  const token =
    flags.token?.trim() ||
    environment.token ||
    (config.token && isHere(config.url) ? config.token : undefined) ||
    (cached && isHere(cached.url) ? cached.token : undefined);
  if (!token) {
    const other = cached ? ` The saved login is for ${cached.url}, and is not sent elsewhere.` : "";
    throw new UserError(
      `There is no token for ${url}.${other} Run "markbook moodle login", give --token, or set MOGRADER_MOODLE_TOKEN.`,
    );
  }
  const isUrlFromFile = !flags.url && !environment.url;
  if (isUrlFromFile && token === cached?.token && !isHere(cached.url)) {
    throw new UserError(
      `${CONFIG_FILE} names ${url}, but the token is for ${cached.url}, so it was not sent. Give the address that you mean with --url.`,
    );
  }
  return token;
}
