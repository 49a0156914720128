import { downloadFiles } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { whoseInput } from "@/lib/hand-in/access";
import { downloadRelease } from "@/lib/hand-in/releases";

export const GET = route(whoseInput, async (actor, whose) => {
  const { name, files } = await downloadRelease(actor, whose);
  return downloadFiles(name, files);
});
