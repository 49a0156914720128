import { z } from "zod";
import { readMailbox } from "./address";

const LOOPBACK = ["127.0.0.1", "localhost", "::1"];

/** The server, or what is wrong with its URL. No fault quotes the URL, which may hold a password. */
function readServer(text: string) {
  const url = URL.parse(text);
  if (!url?.hostname || !["smtp:", "smtps:"].includes(url.protocol) || url.pathname.length > 1) {
    return "must look like smtp://user:password@host:587, with / ? # in a password %-encoded";
  }
  const isImplicit = url.protocol === "smtps:";
  const isPlain = url.search === "?tls=off" && !isImplicit;
  if ((url.search && !isPlain) || url.hash) return "takes no option but ?tls=off, after smtp://";
  const host = url.hostname.replace(/^\[|\]$/g, "");
  if (isPlain && url.username && !LOOPBACK.includes(host)) {
    return "must not send a password to another machine with tls=off";
  }
  try {
    const [user = "", pass = ""] = [url.username, url.password].map(decodeURIComponent);
    return {
      host,
      port: Number(url.port) || (isImplicit ? 465 : isPlain ? 25 : 587),
      tls: isImplicit ? ("implicit" as const) : isPlain ? ("off" as const) : ("starttls" as const),
      login: user ? { user, pass } : undefined,
    };
  } catch {
    return "must have % in a user or a password written as %25";
  }
}

const readWith = <T extends object>(read: (text: string) => T | string) =>
  z.string("must be set with MARKBOOK_SMTP_URL").transform((text, context) => {
    const found = read(text);
    if (typeof found !== "string") return found;
    context.addIssue(found);
    return z.NEVER;
  });

export const smtpSchema = z.object({
  MARKBOOK_SMTP_URL: readWith(readServer),
  MARKBOOK_MAIL_FROM: readWith(
    (text) => readMailbox(text) ?? "must look like a@example.edu or Name <a@example.edu>",
  ),
});
