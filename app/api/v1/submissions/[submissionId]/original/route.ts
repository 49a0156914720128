import { z } from "zod";
import { downloadFiles } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { getOriginal } from "@/lib/submissions/get-submission";

export const GET = route(z.object({ submissionId: z.uuid() }), async (actor, { submissionId }) => {
  const { name, files } = await getOriginal(actor, submissionId);
  return downloadFiles(name, files);
});
