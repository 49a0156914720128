import { eq, lte, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { outbox } from "@/db/schema";
import { MINUTE } from "@/lib/schedule/plan/line";
import { backOff } from "@/lib/schedule/settle";
import { type SmtpSettings, settings } from "@/lib/settings";
import { loadRecipients } from "./recipients";
import { connectTo, describeFailure } from "./transport";

/** For so long a message is its sender's. It goes twice only if they die with it half sent. */
const CLAIM_MS = 10 * MINUTE;
/** Then the outbox is brought up to date, and a worker that is stopping can stop. */
const TURN_MS = 3000;

type Row = typeof outbox.$inferSelect;

async function claimNext(now: number): Promise<Row | undefined> {
  const next = db()
    .select({ id: outbox.id })
    .from(outbox)
    .where(lte(outbox.sendAt, new Date(now)))
    .orderBy(outbox.sendAt)
    .limit(1)
    .for("update", { skipLocked: true });
  const [row] = await db()
    .update(outbox)
    .set({ sendAt: new Date(now + CLAIM_MS), failure: null, tries: sql`${outbox.tries} + 1` })
    .where(eq(outbox.id, sql`${next}`))
    .returning();
  return row;
}

const oneLine = (text: string) => text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");

async function messageFor(row: Row, { from }: SmtpSettings) {
  const [person] = await loadRecipients({ enrolmentId: row.enrolmentId });
  if (!person?.address) return undefined;
  const { publicUrl } = settings();
  const paragraphs = [
    row.body,
    publicUrl && `${publicUrl}${row.path}`,
    !person.hasAccount && "To sign in you need an invitation, which your instructor can give you.",
    `-- \nSent by Markbook for ${oneLine(person.title)}.`,
  ];
  return {
    from,
    to: { name: oneLine(person.name), address: person.address },
    subject: oneLine(`[${person.code}] ${row.subject}`),
    text: `${paragraphs.filter(Boolean).join("\n\n")}\n`,
    // The same on each try, so that a mailbox can drop a second copy.
    messageId: `<${row.id}@${from.address.split("@")[1]}>`,
    headers: { "Auto-Submitted": "auto-generated" },
  };
}

/** Whether the server objected to this message alone, and whether it always will. */
function judge(error: unknown) {
  const { command, responseCode = 0 } = error as { command?: string; responseCode?: number };
  // 421 is a server that is closing, and 530 one that wants a login.
  const isOwn = ["RCPT TO", "DATA"].includes(command ?? "") && ![421, 530].includes(responseCode);
  return { isOwn, isFinal: isOwn && responseCode >= 500 };
}

/** Sends for a few seconds. Gives the cause if the server takes no mail at all. */
export async function sendOutbox(smtp: SmtpSettings, clock = Date.now) {
  const endAt = performance.now() + TURN_MS;
  let transport: Awaited<ReturnType<typeof connectTo>> | undefined;
  try {
    while (performance.now() < endAt) {
      const row = await claimNext(clock());
      if (!row) break;
      const note = (set: Partial<Row>) => db().update(outbox).set(set).where(eq(outbox.id, row.id));
      const message = await messageFor(row, smtp);
      if (!message) {
        await db().delete(outbox).where(eq(outbox.id, row.id));
        continue;
      }
      transport ??= await connectTo(smtp);
      const refusal = await transport.sendMail(message).then(
        () => undefined,
        (error) => ({ ...judge(error), text: describeFailure(error, smtp) }),
      );
      if (!refusal) {
        await note({ sendAt: null, sentAt: new Date(clock()) });
        continue;
      }
      // Markers can read it, and are not always to know who has handed in.
      const failure = refusal.text.replaceAll(message.to.address, "the address");
      await note({
        failure,
        sendAt: refusal.isFinal ? null : new Date(clock() + backOff(row.tries)),
      });
      if (!refusal.isOwn) return failure;
    }
  } finally {
    transport?.close();
  }
  return undefined;
}
