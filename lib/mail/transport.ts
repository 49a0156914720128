import { messageOf } from "@/lib/errors";
import { type SmtpSettings, settings } from "@/lib/settings";
import { storable } from "@/lib/text/words";

const PATIENCE_MS = 20_000;

/** One connection, for as many messages as there are. Certificates are always verified. */
export async function connectTo({ host, port, tls, login }: SmtpSettings) {
  // Most workers never send mail. In the bundle it has no named exports.
  const { default: nodemailer } = await import("nodemailer");
  return nodemailer.createTransport({
    ...{ host, port, auth: login, pool: true, maxConnections: 1 },
    // The outbox tries again, and knows how often it has.
    ...{ maxRequeues: 0 },
    ...{ secure: tls === "implicit", requireTLS: tls === "starttls", ignoreTLS: tls === "off" },
    tls: { rejectUnauthorized: true },
    ...{ connectionTimeout: PATIENCE_MS, greetingTimeout: PATIENCE_MS, socketTimeout: PATIENCE_MS },
    ...{ disableFileAccess: true, disableUrlAccess: true },
  });
}

/** A server may quote what it was sent, so the password is taken out in each form that it went in. */
export function describeFailure(error: unknown, { login }: SmtpSettings): string {
  const encode = (text: string) => Buffer.from(text).toString("base64");
  const { user = "", pass = "" } = login ?? {};
  const secrets = pass ? [encode(`\0${user}\0${pass}`), encode(pass), pass] : [];
  const text = secrets.reduce((said, secret) => said.replaceAll(secret, "…"), messageOf(error));
  return storable(text.slice(0, 500));
}

/** For `doctor`. It signs in, and sends nothing. */
export async function checkMail(): Promise<string> {
  const { smtp, publicUrl } = settings();
  if (!smtp) return "none is sent, as MARKBOOK_SMTP_URL is not set";
  const server = `${smtp.host}:${smtp.port}`;
  const transport = await connectTo(smtp);
  try {
    await transport.verify();
  } catch (error) {
    throw new Error(`${server}: ${describeFailure(error, smtp)}`);
  } finally {
    transport.close();
  }
  const links = publicUrl ? "" : "; messages have no links until MARKBOOK_URL is set";
  return `reached ${server} ${smtp.tls === "off" ? "without" : "with"} TLS${links}`;
}
