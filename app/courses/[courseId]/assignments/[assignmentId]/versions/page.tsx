import { assignmentView } from "@/app/_server/assignment-view";
import type { Props } from "@/app/_server/page";
import { VersionsView } from "@/components/versions/versions-view";
import { getVersions } from "@/lib/versions/get-versions";

export const metadata = { title: "Versions" };

export default function VersionsPage(props: Props<"courseId" | "assignmentId">) {
  return assignmentView("versions", props, async (actor, assignmentId) => (
    <VersionsView initial={await getVersions(actor, assignmentId)} />
  ));
}
