import { Readable } from "node:stream";
import { z } from "zod";
import { download, downloadZip } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { getArtefacts } from "@/lib/artefacts/export-artefacts";
import { ARTEFACT_KINDS } from "@/lib/artefacts/kinds";

const input = z.object({ submissionId: z.uuid(), only: z.enum(ARTEFACT_KINDS).optional() });

export const GET = route(input, async (actor, wanted) => {
  const { name, files } = await getArtefacts(actor, wanted);
  const [file, another] = files;
  if (!file || another) return downloadZip(name, files);
  return download(file.path, "application/octet-stream", Readable.from([file.bytes]));
});
