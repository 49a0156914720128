import { backOff } from "@/lib/schedule/settle";
import { watchAssignments } from "@/lib/schedule/watch";
import { settings } from "@/lib/settings";
import { fillOutbox, listMailing, mailBegan } from "./fill-outbox";
import { sendOutbox } from "./send-outbox";

/** A chore for a lasting worker. One that has no mail server leaves mail to those that have. */
export function mailChore(report: (error: unknown) => void, smtp = settings().smtp) {
  const fill = watchAssignments(listMailing, fillOutbox, report);
  let hasBegun = false;
  // Trying each waiting message in turn could get an account with a wrong password locked.
  let outage = { tries: 0, until: 0 };
  return async (): Promise<void> => {
    if (!smtp) return;
    if (!hasBegun) await mailBegan();
    hasBegun = true;
    await fill();
    if (Date.now() < outage.until) return;
    const failure = await sendOutbox(smtp);
    const tries = failure === undefined ? 0 : outage.tries + 1;
    outage = { tries, until: tries && Date.now() + backOff(tries) };
    if (failure !== undefined) report(`Mail could not be sent. ${failure}`);
  };
}
