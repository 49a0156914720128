import { chooseAssignment, courseIdOf, load, type Props } from "@/app/_server/page";
import { GradingTab } from "@/components/grading/grading-tab";
import { NoAssignments } from "@/components/shell/no-assignments";
import { listSubmissions } from "@/lib/submissions/list-submissions";

export const metadata = { title: "Grading" };

export default function GradingPage(props: Props<"courseId">) {
  return load(async (actor) => {
    const { assignments, chosen } = await chooseAssignment(actor, props);
    if (!chosen) return <NoAssignments tab="Grading" courseId={await courseIdOf(props)} />;
    return (
      <GradingTab
        key={chosen.id}
        assignments={assignments}
        initial={await listSubmissions(actor, chosen.id)}
      />
    );
  });
}
