import { assignmentView } from "@/app/_server/assignment-view";
import type { Props } from "@/app/_server/page";
import { SourceView } from "@/components/source/source-view";

export const metadata = { title: "Source" };

export default function SourcePage(props: Props<"courseId" | "assignmentId">) {
  return assignmentView("source", props, async (_, assignmentId) => (
    <SourceView key={assignmentId} assignmentId={assignmentId} />
  ));
}
