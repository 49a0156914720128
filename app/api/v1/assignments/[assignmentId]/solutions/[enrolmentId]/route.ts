import { downloadZip } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { getSolutions, getSolutionsInput } from "@/lib/solutions/get-solutions";
import { eachFile } from "@/lib/storage/files";

// Always a zip, as a lone notebook would have the name of the student's own.
export const GET = route(getSolutionsInput, async (actor, input) => {
  const { name, files } = await getSolutions(actor, input);
  return downloadZip(`${name}-solutions`, eachFile(files));
});
