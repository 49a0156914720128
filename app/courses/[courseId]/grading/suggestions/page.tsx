import { gradingView } from "@/app/_server/grading-view";
import type { Props } from "@/app/_server/page";
import { SuggestionsView } from "@/components/suggestions/suggestions-view";
import { getSuggestionStatus } from "@/lib/suggestions/get-status";
import { listSuggestions } from "@/lib/suggestions/list-suggestions";

export const metadata = { title: "Suggestions" };

export default function SuggestionsPage(props: Props<"courseId">) {
  return gradingView("suggestions", props, async (actor, assignmentId) => (
    <SuggestionsView
      assignmentId={assignmentId}
      firstStatus={await getSuggestionStatus(actor, assignmentId)}
      firstList={await listSuggestions(actor, assignmentId)}
    />
  ));
}
