import { download } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { getOwnAttempt, ownAttemptInput } from "@/lib/hand-in/own-attempts";
import { writeReceipt } from "@/lib/hand-in/receipt";

export const GET = route(ownAttemptInput, async (actor, which) => {
  const { about, receipt } = await getOwnAttempt(actor, which);
  const name = `${about.assignment} receipt ${receipt.number}.txt`;
  return download(name, "text/plain; charset=utf-8", writeReceipt(receipt, about));
});
