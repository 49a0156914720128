import { downloadFiles } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { getOwnAttempt, ownAttemptInput } from "@/lib/hand-in/own-attempts";

export const GET = route(ownAttemptInput, async (actor, which) => {
  const { about, receipt, files } = await getOwnAttempt(actor, which);
  return downloadFiles(`${about.assignment} attempt ${receipt.number}`, files);
});
