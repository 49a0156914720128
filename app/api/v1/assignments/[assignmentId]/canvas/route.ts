import { z } from "zod";
import { download } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { exportCanvas, exportCanvasInput, requireFile } from "@/lib/lms/canvas/export-canvas";

const input = exportCanvasInput.extend({ as: z.enum(["report", "csv"]).default("report") });

export const GET = route(input, async (actor, { as, ...wanted }) => {
  const exported = await exportCanvas(actor, wanted);
  const { name, columns, report } = exported;
  if (as === "report") return { columns, report };
  return download(`${name}-canvas.csv`, "text/csv; charset=utf-8", requireFile(exported).csv);
});
