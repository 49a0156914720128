import { z } from "zod";
import { downloadZip } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { exportArtefacts } from "@/lib/artefacts/export-artefacts";

export const GET = route(z.object({ assignmentId: z.uuid() }), async (actor, { assignmentId }) => {
  const { name, files } = await exportArtefacts(actor, assignmentId);
  return downloadZip(name, files);
});
