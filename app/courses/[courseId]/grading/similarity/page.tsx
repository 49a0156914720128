import { gradingView } from "@/app/_server/grading-view";
import type { Props } from "@/app/_server/page";
import { SimilarityView } from "@/components/similarity/similarity-view";

export const metadata = { title: "Similarity" };

export default function SimilarityPage(props: Props<"courseId">) {
  return gradingView("similarity", props, async (_, assignmentId) => (
    <SimilarityView assignmentId={assignmentId} />
  ));
}
