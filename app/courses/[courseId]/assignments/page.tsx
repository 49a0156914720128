import { courseIdOf, load, type Props } from "@/app/_server/page";
import { AssignmentsTab } from "@/components/assignments/assignments-tab";
import { getPipelines } from "@/lib/assignments/get-pipelines";

export const metadata = { title: "Assignments" };

export default function AssignmentsPage(props: Props<"courseId">) {
  return load(async (actor) => (
    <AssignmentsTab initial={await getPipelines(actor, await courseIdOf(props))} />
  ));
}
