import { assignmentView } from "@/app/_server/assignment-view";
import type { Props } from "@/app/_server/page";
import { ScheduleView } from "@/components/schedule/schedule-view";
import { getSchedule } from "@/lib/schedule/get-schedule";

export const metadata = { title: "Schedule" };

export default function SchedulePage(props: Props<"courseId" | "assignmentId">) {
  return assignmentView("schedule", props, async (actor, assignmentId) => (
    <ScheduleView initial={await getSchedule(actor, assignmentId)} />
  ));
}
