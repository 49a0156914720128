import { z } from "zod";
import { download, downloadZip } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { exportMoodle, exportMoodleInput } from "@/lib/lms/export-moodle";

const input = exportMoodleInput.extend({
  part: z.enum(["report", "worksheet.csv", "feedback.zip"]),
});

export const GET = route(input, async (actor, { part, ...wanted }) => {
  const { name, csv, feedbackFiles, report } = await exportMoodle(actor, wanted);
  if (part === "worksheet.csv") return download(`${name}.csv`, "text/csv; charset=utf-8", csv);
  return part === "feedback.zip" ? downloadZip(`${name}-feedback`, feedbackFiles) : report;
});
