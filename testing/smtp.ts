import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";

export type Received = { to: string[]; headers: string; subject: string; body: string };

const unquote = (encoded: string): string =>
  Buffer.from(
    encoded
      .replaceAll("=\r\n", "")
      .replace(/=([\dA-F]{2})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))),
    "latin1",
  ).toString();

function read(to: string[], message: string): Received {
  const end = message.indexOf("\r\n\r\n");
  const [headers, body] = [
    message.slice(0, end).replace(/\r\n[ \t]/g, " "),
    message.slice(end + 4),
  ];
  const subject = /^Subject: (.*)$/m.exec(headers)?.[1] ?? "";
  return { to, headers, subject, body: /quoted-printable/.test(headers) ? unquote(body) : body };
}

/** A real mail server on loopback. `refusals` holds the reply's code for some recipients. */
export async function startSmtp(options: SMTPServerOptions = {}) {
  const received: Received[] = [];
  const refusals = new Map<string, number>();
  const server = new SMTPServer({
    ...{ authOptional: true, disableReverseLookup: true, closeTimeout: 100, logger: false },
    onRcptTo({ address }, _, done) {
      const responseCode = refusals.get(address);
      done(responseCode ? Object.assign(new Error(`Not for ${address}`), { responseCode }) : null);
    },
    async onData(stream, { envelope }, done) {
      const to = envelope.rcptTo.map(({ address }) => address);
      received.push(read(to, await text(stream)));
      done();
    },
    ...options,
  });
  // A client that distrusts the certificate hangs up.
  server.on("error", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `127.0.0.1:${(server.server.address() as AddressInfo).port}`;
  const close = () => new Promise<void>((resolve) => server.close(resolve));
  return { address, received, refusals, close };
}
