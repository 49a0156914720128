import { gradingView } from "@/app/_server/grading-view";
import type { Props } from "@/app/_server/page";
import { toJsonText } from "@/components/data/json-text";
import { RegradesView } from "@/components/regrades/regrades-view";
import { listRegrades } from "@/lib/regrades/list-regrades";

export const metadata = { title: "Regrades" };

export default function RegradesPage(props: Props<"courseId">) {
  return gradingView("regrades", props, async (actor, assignmentId) => (
    <RegradesView
      assignmentId={assignmentId}
      initial={toJsonText(await listRegrades(actor, assignmentId))}
    />
  ));
}
