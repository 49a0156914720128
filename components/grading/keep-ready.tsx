import { useQuery } from "@tanstack/react-query";
import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import { markSheetQuery, notebooksQuery } from "../data/queries";

function KeepNotebooks({ sheet }: { sheet: MarkSheet }) {
  useQuery(notebooksQuery(sheet));
  return null;
}

/** Loads a submission before the marker asks for it, and holds it however long they take. */
export function KeepReady({ submissionId }: { submissionId: string }) {
  const { data: sheet } = useQuery({ ...markSheetQuery(submissionId), staleTime: 10_000 });
  return sheet && <KeepNotebooks sheet={sheet} />;
}
