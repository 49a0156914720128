import { assignmentView } from "@/app/_server/assignment-view";
import type { Props } from "@/app/_server/page";
import { toJsonText } from "@/components/data/json-text";
import { DeadlinesView } from "@/components/deadlines/deadlines-view";
import { getDeadlines } from "@/lib/deadlines/get-deadlines";

export const metadata = { title: "Deadlines" };

export default function DeadlinesPage(props: Props<"courseId" | "assignmentId">) {
  return assignmentView("deadlines", props, async (actor, assignmentId) => (
    <DeadlinesView
      assignmentId={assignmentId}
      initial={toJsonText(await getDeadlines(actor, assignmentId))}
    />
  ));
}
