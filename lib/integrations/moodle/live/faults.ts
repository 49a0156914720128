import { z } from "zod";
import { LmsError, type LmsFault } from "@/lib/integrations/lms/error";
import { plainText } from "./html";

const MAX_QUOTED = 300;

const NEW_TOKEN = "Log in again, or give a new token.";
const SWITCH_ON =
  'An administrator of Moodle must switch on "Enable web services", the REST protocol and "Enable web services for mobile devices".';

/** Something that Moodle itself said, with HTTP 200. */
export class MoodleError extends LmsError {
  readonly errorcode: string;

  constructor(fault: LmsFault, message: string, errorcode: string) {
    super(fault, message);
    this.errorcode = errorcode;
  }
}

export const isMoodleError = (error: unknown, ...codes: string[]): error is MoodleError =>
  error instanceof MoodleError && codes.includes(error.errorcode);

/** Makes the site's own words fit for a message. Secrets go first, so that no cut leaves half of one. */
export type Quote = (text: string) => string;

export const quoting =
  (secret: string): Quote =>
  (text) => {
    const inForm = new URLSearchParams({ _: secret }).toString().slice(2);
    const forms = secret ? [secret, inForm, encodeURIComponent(secret)] : [];
    const hide = (said: string) => forms.reduce((rest, form) => rest.replaceAll(form, "…"), said);
    return hide(plainText(hide(text)))
      .replace(/\s+/g, " ")
      .slice(0, MAX_QUOTED);
  };

const NO_RIGHT = "Check that the token's user is enrolled in the course, with the right role.";

const KNOWN: Record<string, [LmsFault, string]> = {
  invalidtoken: [
    "token",
    `Moodle does not accept the token: it has expired, was revoked or is mistyped. ${NEW_TOKEN}`,
  ],
  invalidlogin: [
    "refused",
    "Moodle does not accept that username and password. If you sign in through your institution's own page, use a token instead.",
  ],
  enablewsdescription: ["refused", `Web services are switched off on this site. ${SWITCH_ON}`],
  servicenotavailable: ["refused", `Moodle's mobile web service is switched off. ${SWITCH_ON}`],
  sitemaintenance: ["unavailable", "Moodle is down for maintenance. Try again later."],
  dbconnectionfailed: ["unavailable", "Moodle cannot reach its database. Try again later."],
  dmlreadexception: ["unavailable", "Moodle could not read its database. Try again later."],
  dmlwriteexception: ["unavailable", "Moodle could not write to its database. Try again later."],
  passwordisexpired: ["token", "The account's password has expired. Change it in Moodle."],
  wsaccessusersuspended: ["token", `The token's account is suspended in Moodle. ${NEW_TOKEN}`],
  sitepolicynotagreed: ["refused", "Open Moodle in a browser and accept its site policy first."],
  nopermissions: ["refused", `Moodle does not let this account do that. ${NO_RIGHT}`],
  nopermission: ["refused", `Moodle does not let this account do that. ${NO_RIGHT}`],
  requireloginerror: ["refused", `Moodle keeps this account out of the course. ${NO_RIGHT}`],
  invalidrecord: ["refused", "Moodle has no such course, assignment or user. Was it deleted?"],
};

/** REST says `exception` and `message`; the token, upload and download scripts say `error`. */
const errorReply = z.union([
  z.object({ exception: z.string(), errorcode: z.string().nullish(), message: z.string() }),
  z.object({ error: z.string(), errorcode: z.string().nullish() }),
]);

export const NO_CODE = "unknown";

export function errorIn(reply: unknown, quote: Quote): MoodleError | undefined {
  const { data } = errorReply.safeParse(reply);
  if (!data) return undefined;
  const code = data.errorcode ?? NO_CODE;
  const said = quote("error" in data ? data.error : data.message);
  const known = Object.hasOwn(KNOWN, code) ? KNOWN[code] : undefined;
  const [fault, message] = known ?? ["refused", `Moodle refused: ${said} (${quote(code)})`];
  return new MoodleError(fault, message, quote(code));
}

export const accessRefused = () =>
  new LmsError(
    "token",
    `Moodle refuses the token access. It has expired, or its web service is switched off, lacks core_webservice_get_site_info or is restricted to other users or addresses. ${NEW_TOKEN} If that fails too, ask an administrator of Moodle.`,
  );

export const missingFunction = (name: string) =>
  new LmsError(
    "refused",
    `The token's web service lacks the function ${name}. Use a token for the Moodle mobile web service, or ask an administrator of Moodle to add the function.`,
  );

export const noFileAccess = (verb: "upload" | "download") =>
  new LmsError(
    "refused",
    `The token's web service may not ${verb} files. Ask an administrator of Moodle to tick "Can ${verb} files" in its settings.`,
  );

const LET_THROUGH =
  "Check the address. If it is right, an administrator must let /webservice/ and /login/token.php through without a sign-in.";

function redirected(response: Response, quote: Quote): LmsError {
  const target = URL.parse(response.headers.get("location") ?? "", response.url);
  const place = target ? quote(target.origin + target.pathname) : "another address";
  return new LmsError(
    "refused",
    `The site redirects to ${place}, which is not followed, so that nothing secret goes astray. If Moodle has moved, give its new address. If that is a sign-in page, an administrator must let /webservice/ and /login/token.php through.`,
  );
}

/** For a reply that did not come from Moodle's web services at all. */
export function strangeReply(response: Response, text: string, quote: Quote): LmsError {
  const { status } = response;
  const { host } = new URL(response.url);
  const refused = (message: string) => new LmsError("refused", message);
  if (status >= 300 && status < 400) return redirected(response, quote);
  if (status >= 500 || status === 408 || status === 429) {
    return new LmsError(
      "unavailable",
      `${host} is down or busy (HTTP ${status}). Try again later.`,
    );
  }
  if (status === 403 && text.trim() === "") {
    return refused(`${host} has its web services switched off (HTTP 403). ${SWITCH_ON}`);
  }
  if (status === 404) {
    return refused(
      `There is no Moodle at that address on ${host} (HTTP 404). Give the address of its front page, with any folder, such as https://example.edu/moodle.`,
    );
  }
  if (status === 413) {
    return refused(`${host} takes nothing so large (HTTP 413). Send a smaller file.`);
  }
  if (status === 401 || /type=["']?password|SAMLRequest/i.test(text)) {
    return refused(`${host} answered with a sign-in page, not with Moodle's data. ${LET_THROUGH}`);
  }
  if (status === 200 && /^\s*([[{]|$)/.test(text)) {
    return new LmsError("unavailable", `The reply from ${host} was cut short. Try again later.`);
  }
  return refused(
    `${host} answered with a web page (HTTP ${status}), not with Moodle's data: a proxy or firewall may be in the way. ${LET_THROUGH}`,
  );
}
