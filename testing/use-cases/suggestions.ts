import { acceptSuggestions } from "@/lib/suggestions/accept";
import { askForSuggestions, cancelSuggestions, previewAsking } from "@/lib/suggestions/ask";
import { getSuggestionStatus } from "@/lib/suggestions/get-status";
import { listSuggestions } from "@/lib/suggestions/list-suggestions";
import { previewRequest } from "@/lib/suggestions/preview-request";
import { saveSuggestionSettings } from "@/lib/suggestions/save-settings";
import { type Ids, instructor, marker, type UseCase } from "./case";

export function useCases({ assignmentId, submissionId }: Ids): UseCase[] {
  const asking = { assignmentId, which: "marked", again: false } as const;
  const off = { assignmentId, host: null, mode: "full", prompt: "", tokenCap: 1000 } as const;
  return [
    marker(getSuggestionStatus, assignmentId),
    marker(listSuggestions, assignmentId),
    marker(acceptSuggestions, { assignmentId, chosen: [], overrideTests: false }),
    instructor(saveSuggestionSettings, off),
    instructor(previewRequest, { submissionId, questionId: "why" }),
    instructor(previewAsking, asking),
    instructor(askForSuggestions, asking),
    instructor(cancelSuggestions, assignmentId),
  ];
}
