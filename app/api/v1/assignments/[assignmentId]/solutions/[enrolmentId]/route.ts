import { downloadZip } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { whoseInput } from "@/lib/hand-in/access";
import { getSolutions } from "@/lib/solutions/get-solutions";
import { eachFile } from "@/lib/storage/files";

// Always a zip, as a lone notebook would have the name of the student's own.
export const GET = route(whoseInput, async (actor, whose) => {
  const { name, files } = await getSolutions(actor, whose);
  return downloadZip(`${name}-solutions`, eachFile(files));
});
