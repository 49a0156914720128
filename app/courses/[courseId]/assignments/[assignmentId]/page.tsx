import { assignmentView } from "@/app/_server/assignment-view";
import type { Props } from "@/app/_server/page";
import { PointsView } from "@/components/points/points-view";
import { getPoints } from "@/lib/points/get-points";

export const metadata = { title: "Points" };

export default function PointsPage(props: Props<"courseId" | "assignmentId">) {
  return assignmentView(undefined, props, async (actor, assignmentId) => (
    <PointsView assignmentId={assignmentId} table={await getPoints(actor, assignmentId)} />
  ));
}
