import { gradingView } from "@/app/_server/grading-view";
import type { Props } from "@/app/_server/page";
import { GroupsView } from "@/components/groups/groups-view";

export const metadata = { title: "Groups" };

// The first reading of a large class takes a while, so the page does not wait for it.
export default function GroupsPage(props: Props<"courseId">) {
  return gradingView("groups", props, async (_, id) => <GroupsView assignmentId={id} />);
}
