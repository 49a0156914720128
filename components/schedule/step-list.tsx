import type { Schedule } from "@/lib/schedule/get-schedule";
import { useCourse } from "../shell/course-context";
import { Card } from "./card";
import { StepItem } from "./step-item";

export function StepList({ schedule }: { schedule: Schedule }) {
  const { assignmentId, switches, steps } = schedule;
  const { enabled } = switches;
  return (
    <Card title={enabled ? "Steps" : "What it would do"}>
      <p className="-mt-2 text-xs text-muted">
        {!enabled && "Nothing happens until the schedule is switched on. "}
        Times are in {useCourse().timeZone}.
      </p>
      <ol className="-mb-3 divide-y border-t">
        {steps.map((line) => (
          <StepItem key={line.step} {...{ assignmentId, line, enabled }} />
        ))}
      </ol>
    </Card>
  );
}
