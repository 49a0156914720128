import { eq, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { suggestionSettings, suggestions } from "@/db/schema";
import { type Fault, PASSING } from "@/lib/integrations/language-model/outcome";
import { formatDuration } from "@/lib/text/time";
import { storable } from "@/lib/text/words";
import { lockSettings, type StoredSettings, settingsOf } from "../stored-settings";
import { endBatch } from "./jobs";
import { countTokens, type Spent } from "./tokens";
import { type Ending, findWaiting, finish, type Waiting } from "./waiting";

/** A rate limit is no fault of the request's, and others may take the turns that it waited for. */
const MOST_TRIES = { setbacks: 4, limited: 10 };
const MOST_UNANSWERED = 3;
const LONGEST_BACKOFF_MS = 60_000;
const LONGEST_WAIT_MS = 15 * 60_000;

type Setback = NonNullable<Waiting["fault"]> & Pick<Fault, "retryAfterMs">;

/** False if the fault will not pass, or the answer has had its tries. */
async function tryLater(tx: Transaction, waiting: Waiting, fault: Setback): Promise<boolean> {
  const { id, assignmentId } = waiting;
  const counter = fault.cause === "rate_limit" ? "limited" : "setbacks";
  const tries = waiting[counter] + 1;
  if (!PASSING.includes(fault.cause) || tries >= MOST_TRIES[counter]) return false;
  const waitMs = fault.retryAfterMs ?? Math.min(500 * 2 ** tries, LONGEST_BACKOFF_MS);
  const until = sql`now() + make_interval(secs => ${waitMs / 1000})`;
  await tx
    .update(suggestionSettings)
    .set({ pausedUntil: sql`greatest(${suggestionSettings.pausedUntil}, ${until})` })
    .where(settingsOf(assignmentId));
  await tx
    .update(suggestions)
    .set({ [counter]: tries })
    .where(eq(suggestions.id, id));
  return true;
}

/** Why there is no point in going on with the batch, if that is so. */
function fatal({ cause, message, retryAfterMs = 0 }: Setback): string | undefined {
  if (cause === "setup") return message;
  if (retryAfterMs <= LONGEST_WAIT_MS) return undefined;
  return `Ask again in ${formatDuration(Math.ceil(retryAfterMs / 1000))}. ${message}`;
}

async function conclude(tx: Transaction, settings: StoredSettings, waiting: Waiting, end: Ending) {
  await finish(tx, waiting, end);
  const fault = "fault" in end && PASSING.includes(end.fault.cause) ? end.fault : undefined;
  const unanswered = fault ? settings.unanswered + 1 : 0;
  await tx.update(suggestionSettings).set({ unanswered }).where(settingsOf(waiting.assignmentId));
  if (fault && unanswered >= MOST_UNANSWERED) {
    const why = `${unanswered} answers in a row got no reply. ${fault.message}`;
    await endBatch(tx, waiting.assignmentId, storable(why));
  }
}

/**
 * Stores what came of a try. True if the answer is to be tried again. Its tokens are counted in the
 * same step, or another worker could find the cap reached and drop a reply that was paid for.
 */
export const settle = (
  { id, assignmentId }: Waiting,
  result: Ending | { fault: Setback },
  spent?: Spent,
): Promise<boolean> =>
  db().transaction(async (tx) => {
    const settings = await lockSettings(tx, assignmentId);
    if (spent) await countTokens(tx, spent);
    const waiting = await findWaiting(tx, id);
    if (!waiting) return false;
    const fault = "fault" in result ? result.fault : undefined;
    const why = fault && fatal(fault);
    if (why) {
      await endBatch(tx, assignmentId, storable(why));
    } else if (fault && (await tryLater(tx, waiting, fault))) {
      return true;
    } else {
      const ending = fault ? { fault: { cause: fault.cause, message: fault.message } } : result;
      await conclude(tx, settings, waiting, ending);
    }
    return false;
  });
