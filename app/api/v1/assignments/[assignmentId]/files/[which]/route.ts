import { z } from "zod";
import { downloadFiles } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { getAssignmentFiles } from "@/lib/assignments/release";

const input = z.object({ assignmentId: z.uuid(), which: z.enum(["source", "release"]) });

export const GET = route(input, async (actor, { assignmentId, which }) => {
  const { name, files } = await getAssignmentFiles(actor, assignmentId, which);
  return downloadFiles(which === "source" ? `${name}-source` : name, files);
});
