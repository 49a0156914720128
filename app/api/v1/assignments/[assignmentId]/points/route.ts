import { z } from "zod";
import { download } from "@/app/_server/download";
import { route } from "@/app/_server/route";
import { getPoints } from "@/lib/points/get-points";
import { gridAsCsv, gridAsMarkdown } from "@/lib/points/grid";
import { tableAsGrid } from "@/lib/points/point-table";

const input = z.object({ assignmentId: z.uuid(), format: z.enum(["md", "csv"]).default("md") });

export const GET = route(input, async (actor, { assignmentId, format }) => {
  const table = await getPoints(actor, assignmentId);
  const [name, grid] = [`${table.name}-points.${format}`, tableAsGrid(table)];
  if (format === "md") return download(name, "text/markdown; charset=utf-8", gridAsMarkdown(grid));
  // Without the byte-order mark, Excel misreads accented titles.
  return download(name, "text/csv; charset=utf-8", `\uFEFF${gridAsCsv(grid)}`);
});
