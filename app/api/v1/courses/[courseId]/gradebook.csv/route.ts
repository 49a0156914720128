import { z } from "zod";
import { download } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { exportGradebook } from "@/lib/grading/get-gradebook";

const input = z.object({ courseId: z.uuid(), questions: z.stringbool().default(false) });

export const GET = route(input, async (actor, wanted) => {
  const { code, csv } = await exportGradebook(actor, wanted);
  // Without the byte-order mark, Excel misreads accented names.
  return download(`${code}-marks.csv`, "text/csv; charset=utf-8", `\uFEFF${csv}`);
});
