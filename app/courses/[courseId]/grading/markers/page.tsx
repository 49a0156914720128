import { gradingView } from "@/app/_server/grading-view";
import type { Props } from "@/app/_server/page";
import { MarkersView } from "@/components/markers/markers-view";
import { getMarkingProgress } from "@/lib/markers/get-marking-progress";

export const metadata = { title: "Markers" };

export default function MarkersPage(props: Props<"courseId">) {
  return gradingView("markers", props, async (actor, assignmentId) => (
    <MarkersView
      assignmentId={assignmentId}
      initial={await getMarkingProgress(actor, assignmentId)}
    />
  ));
}
