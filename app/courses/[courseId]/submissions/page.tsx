import { chooseAssignment, courseIdOf, load, type Props } from "@/app/_server/page";
import { toJsonText } from "@/components/data/json-text";
import { NoAssignments } from "@/components/shell/no-assignments";
import { SubmissionsTab } from "@/components/submissions/submissions-tab";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { packList } from "@/lib/submissions/packed-list";

export const metadata = { title: "Submissions" };

export default function SubmissionsPage(props: Props<"courseId">) {
  return load(async (actor) => {
    const { assignments, chosen } = await chooseAssignment(actor, props);
    if (!chosen) return <NoAssignments tab="Submissions" courseId={await courseIdOf(props)} />;
    return (
      <SubmissionsTab
        key={chosen.id}
        assignments={assignments}
        chosenId={chosen.id}
        initial={toJsonText(packList(await listSubmissions(actor, chosen.id)))}
      />
    );
  });
}
