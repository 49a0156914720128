import { randomInt } from "node:crypto";
import { unescape as unescapeQuery } from "node:querystring";
import { z } from "zod";
import { UserError } from "@/lib/errors";
import { post, understand } from "./exchange";
import { quoting } from "./faults";
import { encodeForm } from "./form";

const SERVICE = "moodle_mobile_app";

const tokenReply = z.object({ token: z.string().min(1) });

/** Tried once, as Moodle counts failures towards locking the account. */
export async function logIn(
  url: string,
  { username, password }: { username: string; password: string },
): Promise<string> {
  const body = encodeForm({ username, password, service: SERVICE });
  const reply = await post(`${url}/login/token.php`, { body }, quoting(password));
  return understand(tokenReply, reply, "the login").token;
}

/** Single sign-on ends by opening `moodlemobile://token=` and the base64 of `site:::token`. */
export const ssoAddress = (url: string): string =>
  `${url}/admin/tool/mobile/launch.php?service=${SERVICE}&passport=${randomInt(1e9)}&confirmed=1`;

/** From the token itself, or from the link with which single sign-on ends. */
export function pastedToken(pasted: string): string {
  const [text = "", encoded] = pasted.trim().split("://token=");
  if (encoded === undefined) return text;
  const [, token] = Buffer.from(unescapeQuery(encoded), "base64").toString().split(":::");
  if (token) return token;
  throw new UserError("That link holds no token. Copy the whole of it.");
}
