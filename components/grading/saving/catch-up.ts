import type { QueryClient } from "@tanstack/react-query";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { markSheetQuery, scriptsQuery } from "../../data/queries";

/** After a save. The class's list is large, so its one line is put right from the mark sheet. */
export async function catchUp(client: QueryClient, submissionId: string): Promise<void> {
  const { queryKey } = markSheetQuery(submissionId);
  await client.invalidateQueries({ queryKey, refetchType: "all" });
  const sheet = client.getQueryData(queryKey);
  if (!sheet) return;
  const { wanted } = sheet;
  const marks = [...sheet.questions, { id: WHOLE_SUBMISSION, mark: sheet.overall }];
  const flagged = marks.filter(({ mark }) => mark.flag).map(({ id }) => id);
  client.setQueryData(scriptsQuery(sheet.assignmentId).queryKey, (pile) => {
    const index = pile?.scripts.findIndex(({ id }) => id === submissionId) ?? -1;
    const script = pile?.scripts[index];
    const before = JSON.stringify([script?.wanted ?? [], script?.flagged ?? []]);
    if (!pile || !script || before === JSON.stringify([wanted, flagged])) return undefined;
    const marked = wanted.length === 0;
    return { ...pile, scripts: pile.scripts.with(index, { ...script, wanted, flagged, marked }) };
  });
}
