import { chooseAssignment, courseIdOf, load, type Props } from "@/app/_server/page";
import { toJsonText } from "@/components/data/json-text";
import { GradingTab } from "@/components/grading/grading-tab";
import { NoAssignments } from "@/components/shell/no-assignments";
import { getScripts } from "@/lib/grading/get-scripts";

export const metadata = { title: "Grading" };

export default function GradingPage(props: Props<"courseId">) {
  return load(async (actor) => {
    const { assignments, chosen } = await chooseAssignment(actor, props);
    if (!chosen) return <NoAssignments tab="Grading" courseId={await courseIdOf(props)} />;
    return (
      <GradingTab
        key={chosen.id}
        assignments={assignments}
        chosenId={chosen.id}
        initial={toJsonText(await getScripts(actor, chosen.id))}
      />
    );
  });
}
