import { downloadFiles } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { getVersionFiles, sourceInput } from "@/lib/versions/get-source-changes";

export const GET = route(sourceInput, async (actor, input) => {
  const { name, files } = await getVersionFiles(actor, input);
  return downloadFiles(name, files);
});
